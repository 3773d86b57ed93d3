"""BKI Volume II, Rules for Hull."""
