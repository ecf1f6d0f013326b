"""What relbook's other packages take from `records`. None of it is public."""

from relbook.records._column import shown
from relbook.records._options import Pairs, checked
from relbook.records._read import read_and_warn
from relbook.records._text_table import text_table
