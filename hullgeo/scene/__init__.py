"""What a vessel looks like: the one scene that her 3D files, pictures and outside views show."""
