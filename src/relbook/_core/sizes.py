"""Limits that both a topic and the reading of its files enforce."""

MAX_COMPONENTS = 10_000
MAX_UNITS = 500  # that share a load
