"""Least freeboard and bow height."""
