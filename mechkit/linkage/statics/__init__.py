"""The equilibrium of a linkage's free bodies: what holds each one, solved group by group."""
