"""Flat and unrolled plates for the workshop."""
