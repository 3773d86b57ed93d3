"""The lines plan, and the table of offsets."""
