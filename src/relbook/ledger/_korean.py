"""A paper's page in Korean: the words of its ``korean.yml`` around the ledger's own numbers."""

import re
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import yaml

from relbook._core.errors import InputError
from relbook.ledger._accounts import in_order, mark
from relbook.ledger._errata import corrections, sections, table
from relbook.ledger._records import Paper
from relbook.ledger._verdicts import Finding

_SECTIONS = {
    "results": "결과가 달라지는 정정",
    "others": "결과가 달라지지 않는 정정",
    "journal": "인쇄본과 대조할 곳",
}
_JOURNAL = (
    "저희가 본 사본에는 이렇게 되어 있지만, 옮겨 적는 과정에서 생긴 것일 수 있거나 원인을 알 수 "
    "없는 곳입니다. 인쇄본이 이미 맞을 수도 있으니 먼저 확인해 주십시오."
)
_NOTICE = (
    "이 페이지는 언어 모델이 작성했습니다(model-written). 수치는 영문 페이지와 같은 기록에서 "
    "가져오며, 책을 만들 때마다 다시 계산해 확인합니다. 그림이 없는 기계 전사본을 바탕으로 "
    "했으므로 원문에는 없는 오류가 섞여 있을 수 있습니다."
)
_PLACES = {
    r"\b[Ss]ections? (\d+(?:\.\d+)*)": r"\1절",
    r"\b[Tt]ables? ": "표 ",
    r"\b[Ff]igures? ": "그림 ",
    r"\b[Ee]qs?\. ": "식 ",
    r"\(no row\)": "(해당 행 없음)",
}
_FORMULA = r"(\$[^$]*\$)"


def korean(paper: Paper, findings: Mapping[str, Sequence[Finding]], repository: str) -> str:
    path = paper.folder / "korean.yml"
    try:
        page = _page(paper, yaml.safe_load(path.read_bytes()), findings["numbers"], repository)
        return re.sub(r"@\{([^{}:\[]+)(?:\[(\d+)\])?(?::([^}]+))?\}", partial(_value, paper), page)
    except KeyError as error:
        raise InputError(f"{path}: {error} is missing or unknown.") from None
    except (OSError, yaml.YAMLError, TypeError, ValueError, IndexError) as error:
        raise InputError(f"{path}: {error}") from None


def _page(paper: Paper, words: dict[str, Any], numbers: Sequence[Finding], repository: str) -> str:
    def said(name: str, number: str = "") -> str:
        cause = words["causes"][name]
        return f"{mark(paper, name)[0]}**{number}{cause['title'].rstrip('.')}.** {cause['detail']}"

    parts = [
        "---\nlang: ko\n---",
        f"# {words['authors']}: 검증 결과와 정오표",
        f"**대상 논문:** {words['authors']}, 「{words['title']}」",
        _NOTICE,
        f"<!-- relbook: pages {paper.chapter} -->",
        "## 확인된 내용",
        words["holds"],
    ]
    number, worded = 0, partial(_in_korean, words.get("terms") or {})
    for key, causes in sections(paper):
        parts += [f"## {_SECTIONS[key]}", _JOURNAL * (key == "journal")]
        for name in causes:
            number += 1
            rows = corrections(paper, name, numbers)
            parts += [
                said(name, f"{number}. "),
                table(["위치", "인쇄된 내용", "정정"], rows, worded),
            ]
    for heading, category in ("오류가 아닌 표기 관례", "convention"), ("논문의 범위 밖", "scope"):
        if causes := in_order(paper, category):
            parts += [f"## {heading}", *map(said, causes)]
    ours = f"<{repository}>에 이슈로" if repository else "이 책을 전해 준 분께"
    parts += [
        "## 무엇을 쓰면 좋은가",
        words["use"],
        "## 정정을 보내는 방법",
        "논문을 바로잡으려면 저자가 위의 표를 학술지 편집위원회에 보내 정오표 게재를 요청할 수 "
        f"있습니다. 이 페이지가 틀렸다면 항목 번호와 인쇄본의 내용을 {ours} 알려 주십시오.",
    ]
    return "\n\n".join(filter(None, parts))


def _in_korean(terms: Mapping[str, str], text: str) -> str:
    """A row's English words replaced, the longest phrase first. Formulas are left alone."""
    phrases = [rf"(?<![A-Za-z]){re.escape(t)}(?![A-Za-z])" for t in sorted(terms, key=len)[::-1]]
    text = re.sub("|".join([*phrases, _FORMULA]), lambda found: terms.get(found[0], found[0]), text)
    for place, word in _PLACES.items():
        text = re.sub(place, word, text)
    return text


def _value(paper: Paper, found: re.Match[str]) -> str:
    """``@{id}``, ``@{id:printed}`` or ``@{id[2]:.1%}``."""
    id, index, form = found.groups()
    if id in paper.findings:
        text = paper.findings[id].texts[int(index or 0)]
    elif form == "printed":
        return paper.numbers[id].printed
    else:
        number = paper.numbers[id]
        if number.cause and not (number.corrected or number.right):
            raise ValueError(f"{id} has no right value in the ledger.")
        text = number.corrected or number.right or number.printed
    return format(float(text.replace(",", "")), form) if form else text
