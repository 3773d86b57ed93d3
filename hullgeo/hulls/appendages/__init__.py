"""Keels, rudders, skegs and bilge keels: buoyant parts outside the moulded hull."""
