"""The trim and stability booklet."""
