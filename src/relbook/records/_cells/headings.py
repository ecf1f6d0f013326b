"""What a heading suggests. It is only a hint: the column's contents must bear it out."""

import re
from dataclasses import dataclass
from functools import lru_cache

from relbook.records._cells.units import IN_A_PERIOD, UNIT_OF, plain, unit_of, words_of

# These headings are promised to keep their meaning, so they outrank any found by a pattern.
_LISTED = {
    "uptime": "uptimes, time to failure, ttf, run time, running time, life, lifetime, up, "
    "작동시간, 가동시간, operating time",
    "repair_time": "repair times, repair, downtime, downtimes, down, time to repair, ttr, "
    "repair duration, outage, outage time, 수리시간",
    "time": "times, t, failure time, failure times, time of failure, cumulative time, "
    "cumulative test time, test time, age, hours, interval end, 고장시간, 누적시간, 시간",
    "time_between_failures": "times between failures, time between failure, tbf, gap, gaps, "
    "interarrival time, 고장간격",
    "system": "system id, system name, unit, unit id, serial number, machine, machine id, asset, "
    "asset id, functional loc, functional location, "
    "equipment, device, vehicle, truck, aircraft, engine, pump, prototype, 시스템, 장비, "
    "설비",
    "failures": "failed, count, failure count, number of failures, no of failures, n failures, "
    "events, fails, fail, n failed, number failed, units failed, no failed, 고장수, 고장 건수, "
    "고장 횟수",
    "component": "components, component name, name, part, part name, 부품, 부품명",
    "tested": "tests, trials, n, n tested, number tested, units tested, sample size, samples, "
    "no tested, no of tests, number of tests, demands, 시험수, 시험 횟수",
    "passed": "passes, pass, successes, survivors, survived, n passed, number passed, "
    "units passed, no passed, 성공수, 성공 횟수",
}
_ROLE_OF = {
    name.replace(" ", "").replace("_", ""): role
    for role, names in _LISTED.items()
    for name in [role, *names.split(",")]
}

MACHINES = (
    "system|sys|machine|unit|asset|equip\\w*|device|vehicle|veh|truck|car|bus|aircraft|plane|engine|"
    "pump|prototype|module|line|serial|sn|tag|motor|turbine|compressor|generator|server|host|node|"
    "service|station|workstation|rig|loco\\w*|train|ship|robot|press|boiler|fan|bearing|printer|"
    "crane|conveyor|lift|elevator|dryer|monitor|wtg|subject|item|maschine|anlage|equipo|"
    "m[aá]quina|"
    "\\w*(?:시스템|장비|설비|호기|号機|設備|设备|机器|装置)\\w*|оборудование|агрегат"
)
_FAILURE = "fail\\w*|faults?|breakdowns?|defects?|errors?|bugs?|events?|incidents?|repairs?|trips?"
_COUNT = "count|counts|number of|num|no of|n|nb|qty|quantity|freq\\w*"
_BEGINS = "start\\w*|tstart|begin\\w*|began|from|onset|entry|\\w*(?:시작|발생|開始|开始)\\w*|начало"
_ENDS = (
    "end|ends|ended|endtime|enddate|ende|finish\\w*|restor\\w*|recover\\w*|resol\\w*|clos\\w*|fixed|"
    "repaired|complet\\w*|return\\w*|restart\\w*|resum\\w*|back|clear\\w*|until|tstop|"
    "\\w*(?:종료|복구|완료|재가동|終了|復旧|结束|恢复)\\w*|конец"
)
_LENGTH = "duration|dur|length|elapsed|dauer|dur[ée]e|duraci[oó]n|dura[cç][aã]o|durata"

# The first that matches wins. Each is sought among a heading's words, less its unit.
_PATTERNS = {
    "work": "(?:order|work|wo|job|activity|maintenance|notification|stop|downtime|outage) "
    "(?:type|kind|class|category|code)|auftragsart",
    "cause": "^(?:fault|defect|alarm|error|befund)$|causes?|modes?|desc\\w*|action|"
    "symptom|problem|ursache|causa|"
    f"(?:{_FAILURE}|damage) "
    "(?:reason|type|kind|class|category|code|items?|parts?|components?)|"
    "(?:failed|faulty|defective|replaced|damaged) (?:items?|parts?|components?)|"
    "\\w*(?:원인|내용|原因|内容)\\w*",
    "other": "readings|costs?|price|usd|eur|"
    "percent|pct|rate|ratio|share|temp\\w*|pressure|speed|load|value|"
    "mtbf|mttr|mttf|mean|average|avg|availability|reliability|oee|comments?|notes?|remarks?|"
    "operator|technician|engineer|crew|shift|team|trade|craft|assignee|tester|driver|weekday|"
    "lead|user|mechanic|fitter|owner|supervisor|author|reporter|turno|schicht|"
    "tickets?|order|wo|severity|priority|impact|model|title|summary|message|url|link|by|"
    "labou?r|man|first(?<!^first)$|\\w*(?:비고|담당|비용)\\w*",
    "code": "reasons?|grund|motivo|codes?(?<!unit code)(?<!asset code)"
    "(?<!machine code)(?<!equipment code)"
    "(?<!status code)(?<!event code)",
    "cumulative_failures": f"cfc|(?:cum\\w*|running|accum\\w*) (?:\\w+ )*(?:{_FAILURE}|count)$|"
    f"(?:failures|faults|defects|errors|bugs|{_COUNT}) (?:to date|so far|cum\\w*)$|"
    "누적 ?고장 ?(?:수|건수|횟수)|累[積计計]\\w*数",
    "serial": f"^(?:fn|no|nr|index|idx|row|rownames|obs|seq\\w*|unnamed 0|번호|순번)$|"
    f"(?:{_FAILURE}|outage|shutdown|record|row|log|case|cycle) (?:no|nr|num|number|id|index)$",
    "time_between_failures": "^if$|tbf|between|inter ?(?:arrival|failure)\\w*|gaps?|"
    "since (?:\\w+ )?(?:last|prev\\w*)|между|\\w*(?:간격|間隔|间隔)\\w*",
    "failures": f"^fc$|(?:{_COUNT}) (?:\\w+ )*(?:{_FAILURE}|replacements?|stops|outages)$|"
    f"(?:{_FAILURE}) (?:count|found|detected|observed)$|"
    "^(?:total |new )?(?:failures|faults|breakdowns|defects|errors|bugs|incidents|repairs|"
    "replacements|trips|stops|outages|counts|freq\\w*)$|\\w*(?:건수|횟수|件数|次数|回数|故障数)|"
    "qty replaced|number in state",
    "tested": "tested|tests|trials|demands|attempts|samples?",
    "passed": "pass\\w*|success\\w*|surviv(?:ed|ors)",
    "quantity": "qty|quantity|per system|(?:no|number) of units|수량",
    "end": "trunc\\w*|(?:censor\\w*|cens|suspension|last|final|current|total|max) "
    "(?:time|age|date|seen|obs\\w*|mileage|@)|follow ?up|obs\\w* (?:end|time|period|until|to|@)|"
    "end of|(?:test|study|record) end",
    "event": "status|state|event$|event (?:type|code|kind)|censor\\w*|cens|suspen\\w*|flag|"
    "indicator|delta|result|outcome|(?:un)?planned$|(?:un)?scheduled$|still|^running$|^f s$|"
    "^failure$|^is \\w+$|\\w*(?:상태|중도절단)\\w*",
    "kind": "\\w*type|art|вид|тип|类型|種別|kind|category|class|\\w*(?:구분|유형)",
    "start": "install\\w*|commission\\w*|(?<!back )in service|purchas\\w*|built|\\w*설치\\w*",
    "down": f"{_BEGINS}|down (?:at|since|date)",
    "up": f"{_ENDS}|^to$|up (?:at|date|since)|time up",
    "repair_time": "down ?times?|down|repair\\w*|ttr|outages?|stoppage|to (?:fix|recover\\w*)|"
    "breakdowns? @|unavailable|offline|lost|\\w*(?:수리|정지|고장 ?지속)\\w*|停机\\w*|修理\\w*|"
    "reparatur\\w*|stillstand\\w*|ausfall(?:zeit|dauer)|восстановления|простоя",
    "uptime": "up ?times?|up|ttf|to (?:next )?fail\\w*|before fail\\w*|run|runtime|running|"
    "operat\\w*|working|life\\w*|\\w*(?:가동|작동|운전)\\w*|运行\\w*|稼働\\w*|"
    "laufzeit|betriebs\\w+|наработка",
    "length": _LENGTH,
    "period": "^(?:period|interval|week|month|quarter|year|day|월|기간|주|주차|週|周)"
    "(?: no| number)?$",
    "time": "^ft$|times?|timestamp|datetime|date|age|when|mileage|odo\\w*|meter|cum\\w*|"
    "uhrzeit|^heure$|^h?ora$|"
    f"(?:{_FAILURE}) (?:at|on|@)|at (?:{_FAILURE})|"
    "\\w*(?:시간|시각|일시|일자|날짜|时间|時間)|время",
    "system": f"(?:{MACHINES})(?:num|no|nr|id|name)?|id",
    "component": "components?|parts?|subsystem|assembly|name",
    "place": "location|area|site|plant|department|dept|region|depot|building|zone|make|vendor",
}
_COMPILED = {hint: re.compile(rf"(?<!\w)(?:{each})(?!\w)") for hint, each in _PATTERNS.items()}
_A_LENGTH = re.compile(
    rf"\b(?:{_LENGTH}|time to|@ to)\b|\b(?:repair|recovery|restor\w+) (?:time|@)"
)


@dataclass(frozen=True)
class Hint:
    role: str = ""
    listed: bool = False


def key(heading: str) -> str:
    """A heading without case, spaces or punctuation."""
    return "".join(words_of(heading))


def bare_words(heading: str) -> list[str]:
    """The words outside brackets, with "@" in place of a unit."""
    words = words_of(re.sub(r"[(\[][^()\[\]%]*[)\]]", " ", heading)) or words_of(heading)
    return ["@" if word in UNIT_OF and len(word) > 1 else word for word in words]


@lru_cache(maxsize=1024)
def hint_of(heading: str) -> Hint:
    if (whole := IN_A_PERIOD.sub("", heading)) != heading:  # "Hours this week" is no age
        plainly = hint_of(whole).role
        return Hint("time_between_failures" if plainly == "time" else plainly)
    words = words_of(re.sub(r"[(\[][^()\[\]%]*[)\]]", " ", heading))
    stem = words[:-1] if words[1:] and words[-1] in UNIT_OF else words
    stem = stem[:-1] if stem[1:] and stem[-1] == "in" else stem
    spellings = [key(heading), "".join(words), "".join(stem)]
    if stem != words:
        spellings.append("".join(stem) + "time")  # "Operating hours"
    if role := next(filter(None, map(_ROLE_OF.get, spellings)), None):
        return Hint(role, listed=True)
    marked = " ".join(bare_words(heading))
    for role, pattern in _COMPILED.items():
        if pattern.search(" ".join(stem)) or pattern.search(marked):
            return Hint(_narrowed(role, heading, marked))
    return Hint("time" if "@" in marked or plain(heading) in UNIT_OF else "")


def _narrowed(role: str, heading: str, marked: str) -> str:
    if role == "event" and re.search(r"\b(?:time|age|date)\b|@", marked):
        return "time"
    if role in ("down", "up") and _A_LENGTH.search(marked):
        return "repair_time"
    if role == "period" and unit_of(heading) and says(heading, "interval"):
        return "time_between_failures"
    return {"work": "kind", "code": "kind"}.get(role, role)


def qualifier(heading: str) -> str:
    """What may be a unit that is not known: a word in brackets, or one that ends the heading."""
    bracketed = re.findall(r"[(\[]([^()\[\]]+)[)\]]", plain(heading))
    *stem, last = words_of(heading) or [""]
    trailing = [last] * (hint_of(" ".join(stem)).role == hint_of(heading).role != "")
    return next((each for each in bracketed or trailing if not _is_plain(each)), "")


def _is_plain(text: str) -> bool:
    known = r"\d{1,2}|[a-z]|total|actual|net|failure|stop|spent|taken|required|est\w*|observed"
    return bool(hint_of(text).role or re.fullmatch(known, text))


def only_says(heading: str, pattern: str) -> bool:
    """Whether every word of the heading, brackets aside, is one of these."""
    return all(re.fullmatch(pattern, word) for word in bare_words(heading))


@lru_cache(maxsize=4096)
def says(heading: str, pattern: str) -> bool:
    """Whether one of the heading's words, or a run of them, matches."""
    return re.search(rf"(?<!\w)(?:{pattern})(?!\w)", " ".join(words_of(heading))) is not None
