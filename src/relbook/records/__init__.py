"""From a file as an engineer keeps it to the input of a topic.

A file gives a table (`_tables`), whose cells and headings are understood one by one (`_cells`).
Every analysis declares its layouts. `_reading` weighs each way in which the table could be one of
them, takes the reading that leads clearly and explains the file, and otherwise asks.
"""

from relbook.records._options import Question
from relbook.records._read import read

__all__ = ["Question", "read"]
