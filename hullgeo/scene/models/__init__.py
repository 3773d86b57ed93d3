"""The shape of each type of fitting, in its own axes: x forward, y to port, and z up from its foot.

Most are drawn at about their usual size, and are then stretched to the size that is asked for.
"""
