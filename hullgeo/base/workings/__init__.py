"""Calculations that can show their own steps, so that each formula is written once."""
