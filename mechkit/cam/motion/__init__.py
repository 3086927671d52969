"""The follower's motion over a turn, from segments and their laws."""
