"""Stage the executed book, and let Sphinx make the site of it."""
