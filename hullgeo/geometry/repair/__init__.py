"""Repair of an input mesh into a closed solid. The entry point is `make_solid`."""
