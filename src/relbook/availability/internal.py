"""What relbook's other packages take from `availability`. None of it is public."""

from relbook.availability import _assumptions as assumptions
from relbook.availability import _pooling as pooling
from relbook.availability import _repairs as repairs
from relbook.availability import _weibull as weibull
from relbook.availability._assumptions import (
    contradicted,
    quantile_pairs,
    risks_if_wrong,
)
from relbook.availability._goodness import Family
from relbook.availability._observed import LEAST_COVERAGE, MOST_CONFIDENCE
from relbook.availability._pivot import check_shape, check_sigma, log_pivot
from relbook.availability._plan import plan_of_size
from relbook.availability._pooling import Codes
from relbook.availability._sample import Flags, Sample, checked
from relbook.availability._timed_plan import timed_plan
from relbook.availability._totals import availability_limits, forecast, least_mean_uptime
