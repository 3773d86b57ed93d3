"""A vessel made longer by a parallel body, with all that she carries."""
