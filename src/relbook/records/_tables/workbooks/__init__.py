"""Workbooks: what calamine reads, what it must be shown, and what it must be spared."""
