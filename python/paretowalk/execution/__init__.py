"""Turning declarations into runs of the core."""
