"""The tables of a vessel file that describe the outfit."""
