"""Sheets, plots and tables, and the files that they are written to."""
