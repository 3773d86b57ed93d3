"""Intact stability criteria, one module for each rule."""
