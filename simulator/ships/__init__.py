"""Ship files, and how they become the figures that the physics needs."""
