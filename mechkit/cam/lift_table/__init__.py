"""The follower's motion from a table of lifts. It loads scipy, so it is imported only for a design that has one."""
