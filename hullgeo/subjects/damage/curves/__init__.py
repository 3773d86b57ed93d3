"""Floating a damaged load, and tracing its GZ curves, for many damages at once."""
