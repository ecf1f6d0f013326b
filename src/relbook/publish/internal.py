"""What relbook's other packages take from `publish`. None of it is public."""

from relbook.publish._execution.check import check, fail_on, progress
from relbook.publish._execution.execute import Job, execute
from relbook.publish._pdf import write_pdf
from relbook.publish._runs.run import Plan
from relbook.publish._runs.sweep import sweep_files, sweep_outputs, sweep_warnings
from relbook.publish._site.build import Site, build_site, passed
from relbook.publish._site.repository import theme_options
from relbook.publish._site.sphinx import building
