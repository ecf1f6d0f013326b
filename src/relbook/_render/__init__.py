"""The figures' style, diagrams, HTML and PDF, for reports, notebooks and the site."""
