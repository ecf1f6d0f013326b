"""What relbook's other packages take from `load_sharing`. None of it is public."""

from relbook.load_sharing import _observed as observed
from relbook.load_sharing._stages import closed_form_weights, log_occupancy
