"""Life-saving and fire equipment, anchors, mooring, and electrical and hotel services."""

from hullgeo.subjects import Subject

SUBJECT = Subject(
    applies=lambda vessel: any(
        (vessel.safety, vessel.anchoring, vessel.mooring, vessel.electrical, vessel.hotel)
    ),
    commands="commands:COMMANDS",
    criteria="sets:SETS",
    sections="report:SECTIONS",
    drawings="report:DRAWINGS",
    scene="scene:SCENE",
    outputs="figures:OUTPUTS",
    weights="weights:WEIGHTS",
    unused="unused:UNUSED",
)
