"""What relbook's other packages take from `life`. None of it is public."""

from relbook.life._fit import plausible
