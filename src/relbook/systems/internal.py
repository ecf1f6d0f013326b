"""What relbook's other packages take from `systems`. None of it is public."""

from relbook.systems._bounds.allowance import extra_failures
from relbook.systems._bounds.default import root_block
from relbook.systems._bounds.limits import Method, choose_method
from relbook.systems._bounds.published import (
    beta_parameters,
    component_moments,
    equivalent_tests,
    estimated_moments,
    limit,
    lognormal_parameters,
    point_estimate,
)
from relbook.systems._coverage import covers, failure_chances, limits_of_outcomes, outcomes
from relbook.systems._diagrams import evaluate
from relbook.systems._further import further_plan
from relbook.systems._plan import prices_of
from relbook.systems._ranking import component_table, weakest
from relbook.systems._structure.modules import Module, Part, is_series_parallel
from relbook.systems._structure.reader import read_file
from relbook.systems._structure.syntax import Gate, Network, Statement, Tree, Units, mentions, spell
