"""What relbook's other packages take from `ledger`. None of it is public."""

from relbook.ledger import _views as views
from relbook.ledger._accounts import CATEGORIES, in_order, mark
from relbook.ledger._errata import corrections, errata
from relbook.ledger._korean import korean
from relbook.ledger._records import Cause, Paper, load, write_checksums
from relbook.ledger._verdicts import (
    UNCHECKED,
    Finding,
    Submissions,
    judge,
    judge_page,
    judge_pages,
    submissions_from,
)
from relbook.ledger._views import score
