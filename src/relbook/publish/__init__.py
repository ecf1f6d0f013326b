"""Run the notebooks, and make the site, the PDF and the reports of runs.

The commands, the Sphinx extension and `course` use it through `internal`. It has no public names.
"""
