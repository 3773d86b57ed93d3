"""The weight estimate, and the inclining experiment."""
