"""Sizing plates and stiffeners by a rule: the parts that all rules share."""
