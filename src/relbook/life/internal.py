"""What relbook's other packages take from `life`. None of it is public."""

from relbook.life import _checks as checks
from relbook.life._fit import plausible
