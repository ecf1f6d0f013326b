"""What relbook's other packages take from `growth`. None of it is public."""

from relbook.growth import _checks as checks
from relbook.growth import _factors as factors
from relbook.growth import _summary as summary
