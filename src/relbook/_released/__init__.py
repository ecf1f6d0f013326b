"""All that is kept only for books made by an earlier release's ``init``."""
