"""The settings in which a key of powering or propulsion has no effect, whatever the method."""

from hullgeo.subjects.unused_keys import Unused
from hullgeo.vessel.propulsion import Propulsion
from hullgeo.vessel.settings import Powering

UNUSED = (
    Unused(
        Powering,
        "appendage_factor",
        lambda given, vessel: (
            not given.appendage_area
            and (
                "appendage_area" in given.model_fields_set
                or all(body.form_factor for body in vessel.appendage_bodies)
            )
        ),
        "no appendage is without a form factor",
        "give appendage_area",
    ),
    Unused(
        Powering,
        "stern_shape",
        lambda given, vessel: given.form_factor is not None,
        "it only adjusts Holtrop's form factor, which form_factor replaces",
    ),
    Unused(
        Powering,
        "air_drag_coefficient frontal_area",
        lambda given, vessel: not given.air_drag,
        "air drag is left out",
        "set air_drag = true",
    ),
    Unused(
        Propulsion,
        "blades diameter pitch_ratio area_ratio rpm delivered_power shaft_depth "
        "rotative_efficiency keller_constant gear_ratio rudder_area rudder_factor sailing x",
        lambda given, vessel: given.waterjet is not None,
        "the vessel has waterjets",
    ),
    Unused(
        Propulsion,
        "gear_ratio",
        lambda given, vessel: not (given.engines or given.waterjet),
        "there is no engine to match",
        "add a [[propulsion.engine]]",
    ),
    Unused(
        Propulsion,
        "mast_length large_rig",
        lambda given, vessel: not (vessel.sails if given.sailing is None else given.sailing),
        "no rig is sized",
        "set sailing = true",
    ),
)
