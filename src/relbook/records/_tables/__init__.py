"""From a file's bytes to a table of columns, whatever it is a record of."""
