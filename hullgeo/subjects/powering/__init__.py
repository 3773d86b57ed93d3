"""Resistance, power and propulsion."""
