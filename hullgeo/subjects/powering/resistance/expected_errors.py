"""Each method's error against towing tanks, in percent of the total resistance of a model.

docs/methods/validation.md says how each was measured, and tests/validation/test_towing_tanks.py
measures again those whose measurements are at hand.
"""

HOLTROP, HOLTROP_FULL_SHIP = 9, 18
SAVITSKY = 2
MOLLAND, MOLLAND_DRY_TRANSOM = 4, 29
DELFT = 4
MICHELL, INSEL_MOLLAND = 21, 21
