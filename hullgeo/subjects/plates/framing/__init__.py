"""Where the members lie, and the frames, bulkheads, girders and profiles that are cut."""
