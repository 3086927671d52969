"""Rolling bearings: their catalogue, loads, life and static safety."""
