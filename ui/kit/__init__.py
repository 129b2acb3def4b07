"""What all windows are built from: widgets, colours, painting, and the station on a feed."""
