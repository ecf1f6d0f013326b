"""Output that is redirected under a code page, and files that were saved in one."""

import io
from pathlib import Path

import pytest

from relbook import records
from relbook._cli import main

TESTS = "component,tested,failed,{}\nA,100000,1,\nB,100000,1,\n"


@pytest.mark.parametrize(
    ("page", "heading", "written_in"),
    [
        ("cp1252", "Größe", "cp1252"),
        ("cp949", "비고", "cp949"),
        ("cp1252", "비고", "utf-8"),
        ("cp949", "Größe", "utf-8"),
    ],
)
def test_redirected_output_has_no_escapes(monkeypatch, page, heading, written_in):
    Path("tests.csv").write_text(TESTS.format(heading), "utf-8")
    monkeypatch.setattr("sys.stdout", stream := io.TextIOWrapper(io.BytesIO(), page))
    assert main(["analyse", "tests.csv", "-p", "structure", "parallel(A, B)", "--out", "o"]) == 0
    stream.flush()
    text = stream.buffer.getvalue().decode(written_in)
    assert "1 - 1e-10" in text.replace("1.000e", "1e")  # both fail: 1e-5 squared
    assert heading in text and "\\u" not in text and "\\x" not in text


def read(names, page):
    rows = "".join(f"{name},10,9\n" for name in names)
    Path("parts.csv").write_bytes(f"Part,Trials,Passed\n{rows}".encode(page))
    frame = records.read("parts.csv")
    return list(frame.component), any("--encoding" in each for each in frame.attrs["warnings"])


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("cp1250", ["Łożysko", "Zawór główny", "Sprężarka"]),
        ("cp1250", ["Čerpadlo", "Ložisko", "Těsnění"]),
        ("cp1250", ["Szivattyú", "Hűtő"]),
        ("cp1254", ["Soğutucu", "Dişli", "Çark"]),
        ("mac_roman", ["Kühler", "Größe", "Ölpumpe"]),
        ("mac_roman", ["Pièce", "Arrêt", "Détendeur"]),
        ("cp1252", ["Kühler", "Größe", "Ölpumpe"]),
        ("cp1252", ["Pièce", "Arrêt", "Détendeur"]),
        ("cp1252", ["Válvula", "Cigüeñal"]),
        ("cp1252", ["Pump 5 m³/h", "Seal 80 °C", "Pump – spare"]),
    ],
)
def test_a_few_words_of_one_language_settle_the_code_page(page, names):
    assert read(names, page) == (names, False)


@pytest.mark.parametrize(
    ("page", "name"),
    [
        *(("cp1250", name) for name in ("Čerpadlo", "Převodovka", "Pompă", "Ventil č. 2", "Śruba")),
        *(("cp1254", name) for name in ("Arıza", "İstasyon")),
        *(("mac_roman", name) for name in ("Kühler", "Año", "Seal (°C)", "Kjøler")),
        ("cp1252", "Þrýstingur"),
    ],
)
def test_a_word_that_two_code_pages_could_have_written_is_doubted(page, name):
    assert read([name], page)[1]
