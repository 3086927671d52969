"""The summary and the checks of a cam at its final size."""
