"""Hidden-line removal for parallel views of several solids. `view.Scenery` is the way in.

A triangle hides one interval of a segment, which is found exactly, for all pairs whose boxes meet.
What is left is joined, and lines within a pen's width are drawn once.

Open CASCADE removes hidden lines, but it is an optional extra. manifold3d and trimesh project only
a solid's outer outline.
"""
