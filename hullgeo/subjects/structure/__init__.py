"""The structure: plating and its weight, scantlings, and the hull girder."""
