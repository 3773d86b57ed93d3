"""The sets of criteria for freeboard and bow height."""

from functools import partial

from hullgeo.criteria.sets import CriteriaSet
from hullgeo.criteria.slips import FLOATING
from hullgeo.subjects.freeboard.assignment import freeboard, sponson_notes
from hullgeo.subjects.freeboard.bow import bow_height

_TYPE = ("checks.freeboard_type",)

SETS = (
    CriteriaSet(
        "load-line",
        partial(freeboard, "load-line"),
        leaves_out=("bow-height", "regulation 39"),
        is_reserved=True,
        reads=FLOATING,
        keys=(*_TYPE, "superstructure.raised_quarterdeck"),
        notices=lambda afloat: sponson_notes(afloat.vessel),
    ),
    CriteriaSet("ncvs", partial(freeboard, "ncvs"), is_reserved=True, reads=FLOATING),
    CriteriaSet("bow-height", bow_height, is_reserved=True, reads=FLOATING, keys=_TYPE),
)
