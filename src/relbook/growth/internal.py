"""What relbook's other packages take from `growth`. None of it is public."""

from relbook.growth import _checks as checks
from relbook.growth import _factors as factors
from relbook.growth import _summary as summary
from relbook.growth._estimate import fit_records as fit_records
from relbook.growth._table import records_of as records_of
