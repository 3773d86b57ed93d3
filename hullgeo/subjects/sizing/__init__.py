"""First dimensions from a brief, and the customary checks on them."""
