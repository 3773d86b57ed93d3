"""The files that each kind of case has, and their templates.

Where openfoam.com and openfoam.org read different files, the case has both. With openfoam.org,
`Allrun` calls `foamRun`, and first changes the few entries that the two cannot share.
"""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import PurePosixPath
from typing import Any

import numpy as np
from jinja2 import Environment, PackageLoader, StrictUndefined

SIGNATURE = "Written by hullgeo"


def _within(folder: str, names: str) -> tuple[str, ...]:
    return tuple(f"{folder}/{name}" for name in names.split())


MESHING = _within("system", "blockMeshDict snappyHexMeshDict controlDict fvSchemes fvSolution")
_TOW = (
    *MESHING,
    "system/decomposeParDict",
    *_within("0.orig", "U k omega nut"),
    *_within("constant", "transportProperties turbulenceProperties momentumTransport"),
    "Allrun",
    "Allclean",
)
DOUBLE_BODY = (*_TOW, "0.orig/p", "constant/physicalProperties")
FREE_SURFACE = (
    *_TOW,
    "system/setFieldsDict",
    *_within("0.orig", "alpha.water p_rgh pointDisplacement"),
    *_within("constant", "g hRef dynamicMeshDict"),
    *_within("constant", "phaseProperties physicalProperties.water physicalProperties.air"),
)
_CLASSES = {
    "U": "volVectorField",
    "pointDisplacement": "pointVectorField",
    "g": "uniformDimensionedVectorField",
    "hRef": "uniformDimensionedScalarField",
}


def fill_in(names: Iterable[str], **values: Any) -> dict[str, bytes]:
    """The named files, from their templates. Numbers and arrays print as OpenFOAM reads them."""
    templates = Environment(
        loader=PackageLoader(__package__),
        undefined=StrictUndefined,
        finalize=_printed,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    return {
        name: (_head(name) + templates.get_template(name).render(values)).encode() for name in names
    }


def _head(name: str) -> str:
    path = PurePosixPath(name)
    if not path.parent.name:
        return f"#!/bin/sh\n# {SIGNATURE}\n"
    kind = _CLASSES.get(path.name, "volScalarField" if "0.orig" in path.parts else "dictionary")
    keys = {"version": "2.0", "format": "ascii", "class": kind, "object": path.name}
    lines = "".join(f"    {key} {value};\n" for key, value in keys.items())
    return f"FoamFile\n{{\n{lines}}}\n// {SIGNATURE}\n\n"


def _printed(value: Any) -> str:
    if isinstance(value, str):
        return value
    return f"({' '.join(map(_printed, value))})" if np.iterable(value) else f"{value + 0:.12g}"
