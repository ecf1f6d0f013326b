"""From a table to the one reading that explains it, and the tools that layouts build with."""
