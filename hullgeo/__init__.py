"""Hull geometry, hydrostatics and stability, exact on one closed solid.

The names in `__init__.pyi` are public; the subpackages are not. Each is imported when it is first
used, so that the command line starts at once.

Begin with `load` or `Vessel`. Most functions take that vessel and return a `Table`. Units are m, t
and degrees unless others are given; x runs forward, y to port and z up. The examples follow
`import hullgeo as hg`.
"""

import lazy_loader as _lazy_loader

__version__ = "0.3.0"

__getattr__, __dir__, __all__ = _lazy_loader.attach_stub(__name__, __file__)
