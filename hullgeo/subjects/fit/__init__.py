"""Fitting a generated hull to a parent hull."""
