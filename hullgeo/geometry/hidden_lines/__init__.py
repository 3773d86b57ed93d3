"""Hidden-line removal for parallel views of several solids. `view.Scenery` is the way in."""
