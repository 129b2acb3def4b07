"""Units, array types and small tools that every layer uses."""
