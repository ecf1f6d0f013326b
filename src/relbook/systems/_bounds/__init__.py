"""Confidence limits on a system's reliability. `limits` is the one entry to them."""
