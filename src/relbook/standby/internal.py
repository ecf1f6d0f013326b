"""What relbook's other packages take from `standby`. None of it is public."""

from relbook.standby._chain import SPARE_OF, chain, solve
from relbook.standby._summaries import availability_with_caution, failure_bound, three_systems
from relbook.standby._unit import Spare
