"""The panel from which lines, anchors and tugs are worked."""
