"""Changes to a hull of any type: insert, push, lattice and fullness."""
