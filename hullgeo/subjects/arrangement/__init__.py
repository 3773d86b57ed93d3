"""The general arrangement, and the table of rooms."""
