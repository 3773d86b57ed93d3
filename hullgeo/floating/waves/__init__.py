"""A vessel balanced on a regular wave."""
