import time

from relbook._core.progress import progress_shown, step


def test_a_quick_command_and_a_library_call_show_nothing(capsys):
    step("Outside")
    with progress_shown():
        step("Quick")
    assert capsys.readouterr() == ("", "")


def test_a_slow_step_is_named_again_and_again_with_its_text_made_safe(capsys):
    seen, deadline = "", time.monotonic() + 20
    with progress_shown(quiet=0, repeat=0.01):
        step("Reading \x1b[2J.csv")
        while seen.count("\n") < 2 and time.monotonic() < deadline:
            time.sleep(0.02)
            seen += capsys.readouterr().err
    assert seen.count("Reading \\x1b[2J.csv (") >= 2
