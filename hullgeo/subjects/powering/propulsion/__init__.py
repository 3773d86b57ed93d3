"""The propeller, engine, rudder and rig."""
