"""What relbook's other packages take from `reports`. None of it is public."""

from relbook.reports import _page as page
from relbook.reports._analysis import analysed
from relbook.reports._files import NOTEBOOK, OUTPUTS, SAVED, analysis_files, digest
from relbook.reports._given import borrowed
from relbook.reports._page import STYLE_SHEET, warning_box
from relbook.reports._structure import (
    existing_file,
    file_for_chapter,
    read_structure,
    structure_file,
)
from relbook.reports._summary import Summary
