"""Fatigue and yield of a shaft, at its notches and between them."""
