"""Files for other programs: meshes, panels, CAD surfaces, CFD cases and vessel files."""
