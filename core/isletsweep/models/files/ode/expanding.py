"""From an .ode file's formulas to expressions: functions, sums and shifts are written out."""

import math
import re
from collections.abc import Mapping

from isletsweep.compiler.expressions import NAME, Expression, Program, apply, number, symbol, walk
from isletsweep.errors import InputError
from isletsweep.limits import check
from isletsweep.models.files.ode import formulas
from isletsweep.models.files.ode.formulas import Chain, Named, Parsed, Parser
from isletsweep.models.files.ode.lines import Line
from isletsweep.models.files.ode.noise import Randomness
from isletsweep.models.files.ode.statements import Definition, Statements
from isletsweep.models.files.system import (
    NESTING,
    OPERATIONS,
    TIME,
    UNSUPPORTED,
    plain_name,
    quoted,
    unsupported,
)

ZERO_DIVISOR = 2.23e-15
"""What XPPAUT divides by in place of 0."""

Scope = Mapping[str, Expression]


class Expander:
    """Gives the expression of any formula of one file."""

    def __init__(self, file: Statements, random: Randomness) -> None:
        self.file, self.random = file, random
        self.defaults = {plain_name(c.name): c.numbers[0] for c in file.of_kind("constant")}
        self.structural: dict[str, None] = {}
        """The constants that set a sum's range or a shift, and so cannot change."""
        self.early: dict[str, None] = {}
        """The quantities that are used above the line that defines them."""
        self._parser = Parser(file.names)
        self._place = {key: place for place, key in enumerate(file.names)}
        self._shifts = [  # how XPPAUT lays out its memory
            [*file.of_kind("variable"), *file.of_kind("fixed")],
            file.of_kind("constant", "derived", "wiener"),
        ]
        self._known = {
            each.name.upper(): random.wiener(each.line, plain_name(each.name))
            for each in file.of_kind("wiener")
        }
        self._open: list[Definition] = []
        self._index: Expression | None = None
        self._work = self._depth = 0
        self._arguments = {key: self._counted(each) for key, each in file.names.items()}
        self._parsed = {
            key: self._parse(each.line, each.formula, list(filter(None, self._arguments[key])))
            for key, each in file.names.items()
            if each.kind not in ("constant", "wiener", "unsupported")
        }

    def formula(self, line: Line, text: str) -> Expression:
        return self._expand(self._parse(line, text), {}, line)

    def rate(self, variable: Definition) -> Expression:
        return self._expand(self._parsed[variable.name.upper()], {}, variable.line)

    def check_function(self, function: Definition) -> None:
        """So that a mistake is found even in a function that nothing calls."""
        self._call(function, [symbol(TIME)] * len(function.arguments), function.line)

    def quantity(self, each: Definition) -> Expression:
        """The value of a name that takes no arguments."""
        key, line = each.name.upper(), each.line
        if each.kind in ("constant", "variable"):
            return self._known.setdefault(key, symbol(plain_name(each.name)))
        if each.kind == "wiener":
            return self._known[key]
        if each.kind == "unsupported":
            return unsupported(line.says(f"{plain_name(each.name)} is {each.formula}."))
        if each in self._open:
            return unsupported(line.says(f"{plain_name(each.name)} is defined by itself."))
        if self._open and (user := self._open[-1]):
            if user.kind == "derived" and each.kind == "fixed":
                return self._stale(user)
            if user.kind == each.kind and self._place[key] > self._place[user.name.upper()]:
                self.early[plain_name(each.name)] = None
        if key not in self._known:
            self._open.append(each)
            index, self._index = self._index, None
            value = self._expand(self._parsed[key], {}, line)
            if each.kind == "derived" and self._names(value) - self.defaults.keys():
                value = self._stale(each)
            self._known[key], self._index = value, index
            self._open.pop()
        return self._known[key]

    def default(self, expression: Expression) -> float | None:
        """Its value at the file's constants. None if it depends on anything else."""
        if self._names(expression) - self.defaults.keys():
            return None
        return float(Program([expression]).run(self.defaults.__getitem__)[0])

    def _names(self, expression: Expression) -> set[str]:
        parts = walk([expression])
        self._spend(len(parts) // 4)
        return {part.value for part in parts if part.operation in (NAME, UNSUPPORTED)}

    def _stale(self, derived: Definition) -> Expression:
        problem = "uses more than constants, and XPPAUT works it out only before a run"
        return unsupported(derived.line.says(f"!{plain_name(derived.name)} {problem}."))

    def _counted(self, function: Definition) -> list[str]:
        """XPPAUT never matches an argument written with a space, so a name of the file wins."""
        names = []
        for written in function.arguments:
            name = "".join(written.split())
            if " " in written and (name in self.file.names or name == "T"):
                note = f"XPPAUT ignores the argument {quoted(name.lower())}, for its space."
                self.file.warnings.append(function.line.says(note))
                name = ""
            names.append(name)
        return names

    def _parse(self, line: Line, text: str, arguments: list[str] | None = None) -> Parsed:
        if re.search(r"int *[{\[]", text, re.IGNORECASE):
            return Named("INT{")
        formula = self._parser.parse(line, text, arguments or ())
        check("names, numbers and signs", self._parser.tokens_read, 2 * OPERATIONS, "Use fewer.")
        return formula

    def _spend(self, work: int) -> None:
        self._work += work
        if self._work > OPERATIONS:
            raise InputError(
                f"its functions and sums expand to more than the limit of {OPERATIONS:,} "
                "operations. Put what is used many times in a fixed quantity."
            )

    def _expand(self, formula: Parsed, scope: Scope, line: Line) -> Expression:
        self._spend(1)
        if isinstance(formula, float):
            return number(formula)
        self._depth += 1
        if self._depth > 3 * NESTING:
            raise line.error(
                "functions and quantities use one another without end, or beyond the limit on "
                "nesting."
            )
        if isinstance(formula, Chain):
            value = self._expand(formula.first, scope, line)
            for operation, operand in formula.rest:
                value = _operate(operation, value, self._expand(operand, scope, line))
        elif formula.name in scope:
            value = scope[formula.name]
        elif formula.name in ("IF", "SUM", "SHIFT"):
            value = self._lazy(formula, scope, line)
        else:
            arguments = [self._expand(each, scope, line) for each in formula.arguments]
            if each := self.file.names.get(formula.name):
                value = self._call(each, arguments, line)
            else:
                value = self._built_in(formula.name, arguments, line)
        self._depth -= 1
        return value

    def _call(self, each: Definition, arguments: list[Expression], line: Line) -> Expression:
        if each.kind != "unsupported" and len(arguments) != len(each.arguments):
            wanted = f"takes {len(each.arguments)}, not {len(arguments)}, arguments"
            raise line.error(f"{plain_name(each.name)} {wanted}.")
        if not each.arguments:
            return self.quantity(each)

        def at(*values: Expression) -> Expression:
            key = each.name.upper()
            scope = dict(reversed(list(zip(self._arguments[key], values, strict=True))))
            return self._expand(self._parsed[key], scope, each.line)

        if each.kind == "function":
            return at(*arguments)
        # A table joins its formula's values at evenly spaced points by straight lines.
        points, low, high = int(each.numbers[0]), *each.numbers[1:]
        step = (high - low) / (points - 1)
        below = apply("floor", (arguments[0] - low) / step)
        left = apply("minimum", apply("maximum", below, 0), points - 2) * step + low
        base = at(left)
        return base + (at(left + step) - base) * (arguments[0] - left) / step

    def _built_in(self, name: str, arguments: list[Expression], line: Line) -> Expression:
        if name in formulas.CANNOT_RUN:
            return unsupported(line.says(f"{name.lower()}(...) is {formulas.CANNOT_RUN[name]}."))
        if name == "INT{":
            return unsupported(line.says("int{...} is an integral over the past."))
        if name in ("T", "PI", "I'"):
            if arguments:
                raise line.error(f"{name.lower()} is no function. Is a * missing?")
            stray = unsupported(line.says("i' stands outside its sum, or after an inner one."))
            index = stray if self._index is None else self._index
            return {"T": symbol(TIME), "PI": number(math.pi), "I'": index}[name]
        if name in ("RAN", "NORMAL"):
            return self.random.call(line, name, *arguments)
        if name == "HEAV":
            return apply("heaviside", arguments[0], 1)
        if name == "MOD":
            return self._mod(*arguments)
        known = formulas.SPELLINGS | {"-": "negative", "NOT": "logical_not"}
        return apply(known.get(name, name.lower()), *arguments)

    def _mod(self, x: Expression, y: Expression) -> Expression:
        """C's fmod, plus y if that is negative. For y above 0, this is NumPy's mod."""
        if (self.default(y) or 0) > 0:
            return apply("remainder", x, y)
        rest = apply("sign", x) * apply("remainder", abs(x), abs(y))
        return apply("where", rest < 0, rest + y, rest)

    def _lazy(self, call: Named, scope: Scope, line: Line) -> Expression:
        """if, sum and shift, which do not simply work out all of their arguments."""
        if call.name == "IF":
            test, *branches = call.arguments
            condition = self._expand(test, scope, line)
            if isinstance(condition.value, float):
                return self._expand(branches[0 if condition.value else 1], scope, line)
            return apply("where", condition, *(self._expand(b, scope, line) for b in branches))
        counts = call.arguments[:2] if call.name == "SUM" else call.arguments[1:]
        wholes = [self._whole(self._expand(each, scope, line)) for each in counts]
        if wholes[0] is None or wholes[-1] is None:
            return unsupported(line.says(f"{call.name.lower()} has a range that is not fixed."))
        if call.name == "SHIFT":
            return self._shifted(call.arguments[0], wholes[0], line)
        self._spend(max(wholes[-1] - wholes[0], 0))
        total = number(0)
        for index in range(wholes[0], wholes[-1] + 1):
            self._index = number(index)
            term = self._expand(call.arguments[2], scope, line)
            total = term if index == wholes[0] else total + term
        self._index = None
        return total

    def _whole(self, expression: Expression) -> int | None:
        value = self.default(expression)
        if value is None or not math.isfinite(value):
            return None
        self.structural |= dict.fromkeys(sorted(self._names(expression)))
        return int(value)

    def _shifted(self, base: Parsed, offset: int, line: Line) -> Expression:
        each = self.file.names.get(base.name) if isinstance(base, Named) else None
        for row in self._shifts:
            if each in row:
                place = row.index(each) + offset
                if 0 <= place < len(row):
                    return self.quantity(row[place])
                return unsupported(line.says("shift reaches past the file's names."))
        raise line.error("shift needs the name of a variable, a fixed quantity or a constant.")


def _operate(operation: str, left: Expression, right: Expression) -> Expression:
    if operation == "power" and right.value in (0, 1):
        return left if right.value else number(1)
    if operation == "divide" and right.value == 0:
        right = number(ZERO_DIVISOR)
    return apply(operation, left, right)
