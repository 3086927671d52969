"""Parallel shafts and the gear stages between them, solved as one assembly."""
