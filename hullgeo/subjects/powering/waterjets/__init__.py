"""Waterjets: their size, their efficiency, and their thrust at the hump."""
