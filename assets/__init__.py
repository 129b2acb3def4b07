"""The ships, areas, scenarios and tables that ship with Icehelm."""
