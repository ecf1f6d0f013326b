"""One chapter on a user's parameters: ``run`` and ``sweep``."""
