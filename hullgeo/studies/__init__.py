"""Sweeps and optimisation: many designs made from one vessel."""
