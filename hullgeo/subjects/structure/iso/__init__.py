"""ISO 12215-5:2008, the scantlings of small craft."""
