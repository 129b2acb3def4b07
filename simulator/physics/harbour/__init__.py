"""The bed, banks, quays and fenders, and her lines, anchors and tugs."""
