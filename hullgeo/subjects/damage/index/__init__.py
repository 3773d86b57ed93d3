"""The probabilistic subdivision index of SOLAS."""
