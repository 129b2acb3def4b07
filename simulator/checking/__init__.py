"""What `icehelm check` says of a file."""
