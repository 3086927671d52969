"""Four-bar synthesis: from what a mechanism must do to linkages that do it."""
