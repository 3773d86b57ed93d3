"""The plating of a vessel, as parts to cut, and the shell expansion drawing."""
