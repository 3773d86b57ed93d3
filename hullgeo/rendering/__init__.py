"""Shaded pictures of the scene, by casting rays. They need no GPU and no display."""
