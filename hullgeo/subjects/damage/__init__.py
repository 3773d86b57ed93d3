"""Subdivision and damage stability."""
