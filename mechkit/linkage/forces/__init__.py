"""Forces in a planar linkage: the effort of the drive, and the load on each pin."""
