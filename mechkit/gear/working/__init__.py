"""The steps from a pair's inputs to the value of each check, for --explain and the report."""
