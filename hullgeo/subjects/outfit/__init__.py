"""Life-saving and fire equipment, anchors, mooring, and electrical and hotel services."""
