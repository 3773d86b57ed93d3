"""Shear force and bending moment along the hull."""
