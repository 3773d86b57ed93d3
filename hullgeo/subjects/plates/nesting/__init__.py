"""Parts nested on sheets and bars, and the files that a yard cuts and builds from."""
