"""What is heard on the bridge."""
