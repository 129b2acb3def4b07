"""The desktop app. Internal: it sends orders and shows frames, and holds no physics."""
