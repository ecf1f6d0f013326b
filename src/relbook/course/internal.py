"""What relbook's other packages take from `course`. None of it is public."""

from relbook.course._draw import Exercises
from relbook.course._handout import handout_files
from relbook.course._issue import PAGES, REWRITTEN, issue
from relbook.course._mark import mark
from relbook.course._roster import read_roster
