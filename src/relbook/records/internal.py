"""What relbook's other packages take from `records`. None of it is public.

Most of it is what an analysis declares its layouts with.
"""

from relbook.records._cells import headings, units, words
from relbook.records._describe import some
from relbook.records._options import Pairs, Rows, checked
from relbook.records._parts import Part
from relbook.records._read import Record, read_and_warn, record_in
from relbook.records._reading import events, families, patterns, roles, rows
from relbook.records._reading import reading as weight
from relbook.records._reading.amounts import amounts, counts
from relbook.records._reading.explain import harmless
from relbook.records._reading.moments import Axis, axis, clocks_go_back
from relbook.records._reading.reading import Built, Clue, Layout, Reading, Role
from relbook.records._tables.column import Codes, Column, Mask, rounding, shown
from relbook.records._tables.given import Data, input_of
from relbook.records._tables.raw import UNCALCULATED
from relbook.records._tables.table import numbered
from relbook.records._tables.text_table import text_table
