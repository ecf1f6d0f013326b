"""What a word in a cell says happened."""

import re
from collections.abc import Sequence

from relbook.records._cells import headings
from relbook.records._cells.units import plain

# A cell that holds no value. An error of a spreadsheet may stand for one that should be there.
ERRORS = ("#N/A", "#NV", "#N/D", "#Н/Д")
NOTHING = (*ERRORS, "", *"- – — NA N/A n/a NaN nan NaT NULL null None".split())  # noqa: SIM905
YES, NO = ("1", "yes", "y", "true", "t", "x", "예"), ("0", "no", "n", "false", "아니오")
OPEN = "open|ongoing|in progress|unfinished|under repair|still down|수리 ?중|진행 ?중"
CLOSED = "closed?|resolved|complete[d]?|comp|done"
VOID = r"(?:false alarm|cancel+ed|duplicate|rejected|void(?:ed)?)\b.*"
PERHAPS_PLANNED = re.compile(
    r"(?:.*\W)?(?:maint\w*|servic(?:e|ing)|clean\w*|set.?up|calibrat\w+|lubricat\w+|turnaround|"
    r"(?:tool|product|format|shift|oil) change|(?:lunch|meal|tea) ?(?:break)?|holiday|weekend|"
    r"no (?:orders?|demand|production|material|operator)|stand.?by|idle|upgrade|drill|"
    rf"{VOID}|wartung|mantenimiento|entretien)|"
    r"po|mo|[yz]?[pm]m ?0?\d+|то|점검|정비|点検|保養|検査"
)
# What goes wrong, or the part that does. Such a word is no stop of another kind, and no machine.
FAULT = re.compile(
    r"(?:.*\W)?(?:mech|elec|hydraul|pneumat|instrument|software|hardware|network|power|process|"
    r"leak|jam|crack|wear|worn|corro|overheat|overload|vibrat|block|seiz|short|crash|seal|bearing|"
    r"shaft|belt|chain|gear|valve|sensor|filter|impeller|coupling|fuse|relay|hose|gasket|brake|"
    r"motor|pump|fan|minor|major|critical)\D*"
)
# Besides the meanings that a user can give, "repair" is a failure unless failures are listed too,
# "running" is the opposite of down, and "no" is a 0.
_WORDS = {
    "planned": r"(?:.*[\W_])?(?<!non.)(?<!not )(?<!un-)(?:planned|scheduled|prevent(?:at)?ive|pm)"
    r"(?:[\W_].*)?|inspection|overhaul|routine.*|changeover|geplant|ппр|планов\w+|"
    r"[计計][划画]\w*|定期\w*|pr[eé]venti[fvo]+|programad[oa]|"
    r"(?!.*[비미]계획).*(?:계획|예방|정기).*",
    "end": r"end(?:ed)?(?:[ _]of[ _].*|[ _](?:test|obs\w*|time))?|(?:test|obs\w*)[ _]end|e|s|c|"
    r"(?:right.?)?cens(?:or(?:ed)?)?|susp\w*|still (?!down).*|surviv\w+|"
    r"(?:.*[\W_])?(?:not|never|without|\w+n['’]t)[ _](?:yet )?(?:fail|br[eo]a?k)\w*|"
    r"non?[ _-]?fail\w*|"
    r".*(?:(?:test|trial) (?:stopped|ended|finished|terminated)|end of (?:the )?(?:test|trial)).*|"
    r"unfailed|truncat\w+|retired|withdrawn|중도절단|관측 ?종료|시험 ?종료|종료",
    "start": r"start(?:ed)?(?:[ _]of[ _].*)?|begin|install\w*|commission\w*|시작",
    "running": r"up|run|running|operat(?:ing|ional)|working|ok|online|alive|in service|restored|"
    r"restart\w*|recover\w+|geht|gegangen|(?:in )?betrieb|가동|가동 ?중|정상|복구",
    "repair": r"repair\w*|fix\w*|replace\w*|수리|교체",
    "failure": r"f|(?:.*[\W_])?(?:fail\w*|fault\w*|break ?down|broken?|trip(?:ped)?|forced|cm|"
    r"un.?planned|un.?scheduled|corrective|emergency)(?:[\W_].*)?|down|outage|offline|event|"
    rf"incident|error|dead|ungeplant|{OPEN}|{CLOSED}|correcti[fvo]+|aver[ií]a|panne|"
    r"u[123]|kommt|gekommen|störung|ausfall|отказ|авари\w+|.*(?:고장|돌발|비계획|故障).*",
}
_COMPILED = {meaning: re.compile(pattern) for meaning, pattern in _WORDS.items()}
_DENIED = re.compile(r"\b(?:no|not|without|kein\w*)[ _](?:\w+ )?(?:f|tr|err|br|stör)|고장 ?없")
_ENDED = r"censor\w*|cens|suspen\w*|still|running|surviv\w*|alive|end|retire\w*|\w*중도절단\w*"
_PLANNED = r"planned|scheduled|prevent\w+|pm|계획\w*"
# A column of flags says what happened only if its heading has no other word than these.
OF_A_STATUS = (
    rf"{_ENDED}|{_PLANNED}|un(?:planned|scheduled)|status|state|event|flag|indicator|ind|delta|"
    r"result|outcome|fail\w*|fault|breakdown|is|of|or|type|code|kind|right|test|record|stop|"
    r"maintenance|outage|downtime|unit|machine|run|up|down|[01fsyn]|yes|no|\w*상태\w*"
)


def word_of(cell: str | float) -> str:
    return "" if cell in NOTHING else re.sub(r"^(-?\d+)[.,]0+$", r"\1", plain(str(cell)))


def are_flags(words: Sequence[str]) -> bool:
    return set(words) <= {*YES, *NO, ""} or set(words) == {"t", "f"}


def meanings_of(words: Sequence[str], heading: str) -> dict[str, str | None]:
    """The meaning of each of a column's words, or None where it is not known."""
    if are_flags(words):
        return _of_flags(words, heading)
    found = {
        word: next((m for m, pattern in _COMPILED.items() if pattern.fullmatch(word)), None)
        for word in words
    }
    for word in (w for w, meaning in found.items() if meaning == "failure" and _DENIED.search(w)):
        found[word] = None  # as in "no fault found"
    if "s" in found and {"e", "end"} & set(found):
        found["s"] = "start"
    others = {meaning for word, meaning in found.items() if word}
    if "" in found and others <= {"planned", "start", "end", "running"}:
        found[""] = "failure"  # only the other rows are marked
    return found


def _of_flags(words: Sequence[str], heading: str) -> dict[str, str | None]:
    yes, no = "failure", "no"
    if headings.says(heading, _ENDED):
        yes, no = "end", "failure"
    elif headings.says(heading, _PLANNED):
        yes, no = "planned", "failure"
    unmarked = None if set(words) & set(NO) else no
    return {word: yes if word in YES else no if word else unmarked for word in words}
