"""``params``, ``run`` and ``sweep``: a chapter on the user's inputs."""

import argparse

from relbook._cli.shared import Commands, add_chapter, add_out, add_parameters, command, given
from relbook._cli.terminal import say
from relbook._core.analyses import REGISTERED, declaration


def register(commands: Commands) -> None:
    params = command(
        commands, "params", _params, "list a chapter's parameters, meanings and defaults"
    )
    run = command(commands, "run", _run, "run a chapter on your inputs, and write a report")
    sweep = command(commands, "sweep", _sweep, "run a chapter for each value of one parameter")
    for each in (params, run, sweep):
        add_chapter(each)
    sweep.add_argument("name", metavar="NAME", help="the parameter to vary")
    sweep.add_argument("values", metavar="VALUE", nargs="+")
    for each in (run, sweep):
        add_parameters(each)
        add_out(each)


def _params(arguments: argparse.Namespace) -> None:
    from relbook._core.disk.book import Book, read_notebook
    from relbook._core.parameters import declared, describe

    book, name = Book.here(), arguments.chapter
    if name in REGISTERED and not (book.root / f"book/chapters/{name}.ipynb").is_file():
        say(describe(declaration(name).options()))
    else:  # the chapter's own, which its owner may have changed
        say(describe(declared(read_notebook(book.chapter(name)))))


def _run(arguments: argparse.Namespace) -> None:
    from relbook._core.disk.book import Book
    from relbook._core.disk.output import Output
    from relbook.publish.internal import Plan, fail_on

    book = Book.here()
    plan = Plan.of(book, arguments.chapter, [given(arguments)])
    output = Output.choose(book, arguments.out, f"{arguments.chapter}-run")
    output.spare([*plan.inputs(), *arguments.file], plan.outputs)
    [run] = plan.run(whole=True)
    fail_on(run.problems)
    folder = output.deliver(run.files)
    say(run.summary.terminal(with_results=True), f"The report is at {folder / 'report.html'}")


def _sweep(arguments: argparse.Namespace) -> None:
    from relbook._core.disk.book import Book
    from relbook._core.disk.output import Output
    from relbook.publish.internal import Plan, sweep_files, sweep_outputs, sweep_warnings

    book, fixed, name = Book.here(), given(arguments), arguments.name
    plan = Plan.of(book, arguments.chapter, ([*fixed, (name, v)] for v in arguments.values))
    output = Output.choose(book, arguments.out, f"{arguments.chapter}-sweep")
    output.spare([*plan.inputs(), *arguments.file], sweep_outputs(len(plan.cases), plan.outputs))
    runs = plan.run(whole=False)
    files, about_the_plot = sweep_files(name, runs)
    folder = output.deliver(files)
    say(
        "\n".join(f"Warning: {each}" for each in sweep_warnings(name, runs) + about_the_plot),
        f"The results are in {folder / 'results.csv'} and {folder / 'results.png'}",
    )
