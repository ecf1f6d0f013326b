"""From a structure's text to its modules, which share no physical unit."""
