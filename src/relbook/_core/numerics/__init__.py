"""Numerical tools that more than one topic needs."""
