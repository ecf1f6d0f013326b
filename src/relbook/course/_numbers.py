"""The numbers in a saved output, a cell or a sentence. Each is parsed, and none is run."""

import ast
import re
import warnings

from relbook.course._sheet import Question

# Calls that only hold a number, as Python and NumPy show them.
_HOLDER = re.compile(r"(?:np\.|numpy\.)?(?:float\d*|longdouble|u?int\d+|array)|Decimal|mpf")
_NUMERAL = re.compile(
    r"(?i)(?<![\w.])([-+]?)(\d+(?:[.,]\d+)*|\.\d+)(e[-+]?\d{1,2}(?!\d))?(\s*(?:%|per ?cent))?"
)
# Beside a number, these may make it mean another.
_ARITHMETIC = re.compile(
    r"(?i)\w[(\[]|(?<![a-z])-|-(?![a-z])|\b(?:minus|negative|plus|not?|or|over|times|half|k|e|pi"
    r"|(?:hundred|thousand|million|squar)\w*|mille|sqrt|root|exp|ln|log|none|nan|inf)\b"
)


def parsed(source: str) -> list[ast.stmt]:
    """Its statements, or none if it is not Python. Jupyter's own commands are passed over."""
    source = re.sub(r"(?m)^[%!].*", "", re.sub(r"(?m)^%time +", "", source))
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(source.strip()).body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return []


def shown_number(text: str) -> float | None:
    """Such as ``0.25``, ``np.float64(0.25)``, ``array([0.25])`` or ``Fraction(1, 4)``."""
    text = re.sub(r"^(-?\d+)/(\d+)$", r"Fraction(\1, \2)", text.partition(" ± ")[0].strip())
    match parsed(text):
        case [ast.Expr(value)]:
            return plain_number(value)
    return None


def written_numbers(text: str, question: Question) -> tuple[float, ...]:
    """Such as ``6.0 hours``, ``0,25`` or ``It is 25%.`` Empty if in doubt."""
    text = re.sub(rf"\b(?:{_HOLDER.pattern})\(", "(", text[:1000].replace("−", "-"))
    rest = _NUMERAL.sub(" ", text)
    if _ARITHMETIC.search(rest) or not all(
        c.isalpha() or c in " \t\n\xa0.,:;=≈~!'\"()[]-_" for c in rest
    ):
        return ()
    found = [_readings(*each) for each in _NUMERAL.findall(text)]
    if len(text) == 1000 or len(found) != len(question.numbers) or not all(found):
        return ()
    # 1,234 may be either of two numbers. One is a thousand times the other, so it is no hedge.
    return tuple(
        min(readings, key=lambda each: abs(each - right))
        for readings, right in zip(found, question.numbers, strict=True)
    )


def _readings(sign: str, digits: str, exponent: str, percent: str) -> list[float]:
    ways = {
        r"\d*\.?\d+|[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?": digits.replace(",", ""),
        r"\d+,\d+|[1-9]\d{0,2}(?:\.\d{3})+,\d+": digits.replace(".", "").replace(",", "."),
    }
    numbers = (float(sign + way + exponent) for k, way in ways.items() if re.fullmatch(k, digits))
    return [each / (100 if percent else 1) for each in numbers if abs(each) < 1e100]


def plain_number(node: ast.expr) -> float | None:
    try:
        number = _value(node)
    except (ValueError, ArithmeticError, RecursionError):
        return None
    return number if abs(number) < 1e100 else None


def _value(node: ast.expr, held: bool = False) -> float:
    match node:
        case ast.Constant(int() | float() as number) if not isinstance(number, bool):
            return float(number)
        case ast.Constant(str() as digits) if held:
            return float(digits)
        case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
            return -_value(operand) if isinstance(sign, ast.USub) else _value(operand)
        case ast.List([only]):
            return _value(only)
        case ast.Call(ast.Name("Fraction"), [above, below]):
            return _value(above) / _value(below)
        case ast.Call(function, [only]) if _HOLDER.fullmatch(ast.unparse(function)):
            return _value(only, held=True)
    raise ValueError
