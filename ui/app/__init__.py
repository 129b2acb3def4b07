"""Opens and closes the windows, and holds what outlives them."""
