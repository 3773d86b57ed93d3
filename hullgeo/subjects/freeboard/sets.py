"""The sets of criteria for freeboard and bow height."""

from functools import partial

from hullgeo.criteria.sets import CriteriaSet
from hullgeo.criteria.slips import FLOATING
from hullgeo.subjects.freeboard.assignment import freeboard, sponson_notes
from hullgeo.subjects.freeboard.bow import bow_height

_TYPE = ("checks.freeboard_type",)
_of_drafts = partial(CriteriaSet, bounds_drafts=True, is_reserved=True, reads=FLOATING)

SETS = (
    _of_drafts(
        "load-line",
        partial(freeboard, "load-line"),
        leaves_out=("bow-height", "regulation 39"),
        keys=(*_TYPE, "superstructure.raised_quarterdeck"),
        notices=lambda afloat: sponson_notes(afloat.vessel),
    ),
    _of_drafts("ncvs", partial(freeboard, "ncvs")),
    _of_drafts("bow-height", bow_height, keys=_TYPE),
)
