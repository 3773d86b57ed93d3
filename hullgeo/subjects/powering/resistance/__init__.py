"""Calm-water resistance and power."""
