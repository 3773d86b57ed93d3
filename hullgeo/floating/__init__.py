"""How a vessel floats: hydrostatics, tanks, lost buoyancy, equilibrium, GZ and waves."""
