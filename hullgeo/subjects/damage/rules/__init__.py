"""The deterministic rules of damage, one module each."""
