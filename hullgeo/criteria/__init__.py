"""What a criterion, a set of criteria and a verdict are; `check` and the limiting KG."""
