"""Makes an area of GeoJSON."""
