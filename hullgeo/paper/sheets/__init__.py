"""Scale drawings: what they are made of, and their DXF, PDF, SVG and PNG files."""
