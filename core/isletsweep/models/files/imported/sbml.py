"""SBML, as libSBML parses it. A species is what the file's formulas take it for."""

import math
from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial
from typing import Any

import libsbml
from lxml import etree

from isletsweep.compiler.expressions import Expression, Program, apply, names_in, number, symbol
from isletsweep.errors import InputError
from isletsweep.models.files.events import NEVER, Event, onsets, with_events
from isletsweep.models.files.imported.converting import check_size, distinct, unit_of, with_start
from isletsweep.models.files.imported.mathml import operated
from isletsweep.models.files.system import (
    TIME,
    FileEquations,
    obstacle,
    plain_name,
    runnable,
    unsupported,
)

_REFUSED = {
    "//*[local-name()='algebraicRule']": "an algebraic rule",
    "//*[local-name()='reaction'][@fast='true' or @fast='1']": "a fast reaction",
    "/*[@*[local-name()='required'][.='true' or .='1']]": "a package that it requires",
    "//*[local-name()='math'][count(.//*) > 10000]": "a formula of over 10,000 parts",
}
Meaning = Callable[[str], Expression]


def _refused(element: Any, what: str) -> InputError:
    name = f" ({plain_name(element.get('id'))})" if element.get("id") else ""
    return InputError(f"line {element.sourceline}: it has {what}{name}, which cannot be run.")


def read_sbml(root: Any) -> FileEquations:
    etree.strip_elements(root, "{*}annotation", "{*}notes", "{*}listOfConstraints")
    for path, what in _REFUSED.items():
        for element in root.xpath(path):
            raise _refused(element, what)
    document = libsbml.readSBMLFromString(etree.tostring(root, encoding="unicode"))
    for error in map(document.getError, range(document.getNumErrors())):
        if error.isFatal() or (error.isError() and error.getCategory() != libsbml.LIBSBML_CAT_SBML):
            raise InputError(f"it is not valid SBML. {' '.join(error.getMessage().split())[-300:]}")
    if document.getModel() is None or document.getLevel() == 1:
        raise InputError("it holds no model of SBML level 2 or 3.")
    return _Reader(document.getModel()).system(root.findall(".//{*}event"))


class _Reader:
    """Everything is known by its id. A reaction's own k has the id reaction_k."""

    def __init__(self, model: Any) -> None:
        self.model = model
        self.species = {each.getId(): each for each in model.species}
        self.parts = self.species | {each.getId(): each for each in model.parameters}
        self.laws = {each.getId(): each.getKineticLaw() for each in model.reactions}
        self.own: dict[str, dict[str, str]] = {name: {} for name in self.laws}
        for reaction, law in self.laws.items():
            for each in map(law.getParameter, range(law.getNumParameters())) if law else ():
                name = f"{reaction}_{each.getId()}"
                while name in self.parts or model.getElementBySId(name):
                    name += "_"
                self.parts[name], self.own[reaction][each.getId()] = each, name
        self.parts |= {each.getId(): each for each in model.compartments}
        rules = [each for each in model.rules if each.isSetMath()]
        self.assigned = {x.getVariable(): x.getMath() for x in rules if x.isAssignment()}
        self.rated = {x.getVariable(): x.getMath() for x in rules if x.isRate()}
        self.given = {
            x.getSymbol(): x.getMath() for x in model.initial_assignments if x.isSetMath()
        }
        self.flows: dict[str, list[tuple[int, Any, str]]] = {}
        for each in model.reactions:
            for sign, share in (
                *((-1, x) for x in each.reactants),
                *((1, x) for x in each.products),
            ):
                species = self.species[share.getSpecies()]
                if not (species.getBoundaryCondition() or species.getConstant()):
                    self.flows.setdefault(species.getId(), []).append((sign, share, each.getId()))
                if share.isSetId():
                    self.parts[share.getId()] = share
        self.names = distinct({name: (name, name) for name in self.parts})
        self.meaning, self.at_start = cache(self._meaning), cache(self._at_start)

        changes = [x for event in model.events for x in event.event_assignments if x.isSetMath()]
        self.set = {each.getVariable() for each in changes}
        # An event can change a constant only to a value that the other constants decide.
        self.variables = {*self.rated, *self.flows} | (self.set - self.assigned.keys())
        moving = {self.names[each] for each in self.variables}
        derived = {
            x.getVariable() for x in changes if moving & {*names_in([self.math(x.getMath())])}
        }
        fixed = self.set - derived - {*self.rated, *self.flows, *self.given}
        self.variables -= {x for x in fixed if not self._is_diluted(x)}
        self.meaning.cache_clear()
        self.at_start.cache_clear()

    def system(self, event_elements: list[Any]) -> FileEquations:
        variables = [each for each in self.parts if each in self.variables]
        constants = [each for each in self.parts if self._is_constant(each)]
        check_size(len(variables), len(constants))
        rates = {self._stored(each): self._rate(each) for each in variables}
        others = {
            self.names[each]: self.meaning(each)
            for each in self.parts
            if self._is_diluted(each) or not (each in self.variables or self._is_constant(each))
        }
        taken = {TIME, *(name.lower() for name in self.names.values())}
        others |= {plain_name(x): self.meaning(x) for x in self.laws if x.lower() not in taken}
        derived, warnings = runnable(rates, others)
        starts = [self._to_store(each, self.at_start(each), self.at_start) for each in variables]
        if why := obstacle(starts):
            raise InputError(f"its initial state cannot be worked out. {why}")
        units = {
            self.names[x]: self._unit(self.parts[x].getUnits())
            for x in self.parts
            if isinstance(self.parts[x], libsbml.Parameter)
        }
        system = FileEquations(
            start=dict.fromkeys(rates, math.nan),
            rates=rates,
            constants={self.names[each]: self._default(each) for each in constants},
            derived=derived,
            units=units | {TIME: self._unit(self.model.getTimeUnits() or "time")},
            warnings=tuple(warnings),
        )
        pairs = zip(self.model.events, event_elements, strict=True)
        events = [each for pair in pairs for each in self._events(*pair, system)]
        return with_events(with_start(system, starts), events)

    def math(
        self, node: Any, meaning: Meaning | None = None, own: Mapping[str, Expression] = {}
    ) -> Expression:
        meaning, kind, name = meaning or self.meaning, node.getType(), node.getName()
        if kind == libsbml.AST_NAME_TIME:
            return number(0) if meaning is self.at_start else symbol(TIME)
        if kind == libsbml.AST_NAME:
            return own[name] if name in own else meaning(name)
        if node.isNumber() or node.isConstant():
            return number(node.getValue())
        children = [node.getChild(k) for k in range(node.getNumChildren())]
        if kind == libsbml.AST_FUNCTION_RATE_OF:
            return self._rate_of(children[0].getName(), meaning, own)
        operands = [self.math(child, meaning, own) for child in children]
        if kind != libsbml.AST_FUNCTION:
            name = "delay" if kind == libsbml.AST_FUNCTION_DELAY else node.getOperatorName() or name
            return operated(name, operands)
        function = self.model.getFunctionDefinition(name)
        if not (function and function.getBody() and function.getNumArguments() == len(operands)):
            return unsupported(f"It has no function {plain_name(name)} of {len(operands)} values.")
        arguments = {function.getArgument(k).getName(): x for k, x in enumerate(operands)}
        return self.math(function.getBody(), meaning, arguments)

    def _is_constant(self, id: str) -> bool:
        is_worked_out = id in self.given and (
            names_in([self._initial(id)]) or obstacle([self._initial(id)])
        )
        return not (id in self.variables or id in self.assigned or is_worked_out)

    def _is_concentration(self, id: str) -> bool:
        each = self.species.get(id)
        if not each or each.getHasOnlySubstanceUnits():
            return False
        return bool(self.parts[each.getCompartment()].getSpatialDimensionsAsDouble() != 0)

    def _is_diluted(self, id: str) -> bool:
        """Whether its compartment's size changes. Its amount is then what lasts."""
        if not self._is_concentration(id) or id in self.assigned or id in self.rated:
            return False
        size = self.species[id].getCompartment()
        moving = {TIME, *(self.names[each] for each in (*self.variables, *self.set))}
        return not moving.isdisjoint(names_in([self.meaning(size)]))

    def _size(self, id: str, meaning: Meaning) -> Expression:
        return meaning(self.species[id].getCompartment())

    def _stored(self, id: str) -> str:
        return self.names[id] + "_amount" * (id in self.variables and self._is_diluted(id))

    def _to_store(self, id: str, value: Expression, meaning: Meaning) -> Expression:
        return value * self._size(id, meaning) if self._is_diluted(id) else value

    def _meaning(self, id: str) -> Expression:
        if id in self.laws:
            return self._law(id, self.meaning)
        if id not in self.parts:
            return unsupported(f"{plain_name(id)} is not defined.")
        if id in self.assigned:
            return self.math(self.assigned[id])
        if id in self.variables:
            value = symbol(self._stored(id))
        else:
            value = self._to_store(id, self.at_start(id), self.at_start)
        return value / self._size(id, self.meaning) if self._is_diluted(id) else value

    def _at_start(self, id: str) -> Expression:
        if id in self.laws or id not in self.parts:
            return self._law(id, self.at_start) if id in self.laws else self.meaning(id)
        if id in self.assigned:
            return self.math(self.assigned[id], self.at_start)
        return symbol(self.names[id]) if self._is_constant(id) else self._initial(id)

    def _initial(self, id: str) -> Expression:
        each = self.parts[id]
        if id in self.given:
            return self.math(self.given[id], self.at_start)
        if id in self.species and each.isSetInitialAmount():
            value = number(each.getInitialAmount())
            return value / self._size(id, self.at_start) if self._is_concentration(id) else value
        if id in self.species and each.isSetInitialConcentration():
            value = number(each.getInitialConcentration())
            return value if self._is_concentration(id) else value * self._size(id, self.at_start)
        if isinstance(each, libsbml.SpeciesReference):
            return number(each.getStoichiometry())
        if id not in self.species:
            is_size = isinstance(each, libsbml.Compartment)
            if each.isSetSize() if is_size else each.isSetValue():
                return number(each.getSize() if is_size else each.getValue())
        return unsupported(f"{self.names[id]} has no value.")

    def _default(self, id: str) -> float:
        """An amount may stand for a concentration, and so depend on another constant."""
        if obstacle([value := self._initial(id)]):
            return math.nan
        ids = {self.names[each]: each for each in self.parts} if value.operands else {}
        return float(Program([value]).run(lambda name: self._default(ids[name]))[0])

    def _law(self, reaction: str, meaning: Meaning) -> Expression:
        if not ((law := self.laws[reaction]) and law.isSetMath()):
            return unsupported(f"The reaction {plain_name(reaction)} has no rate.")
        own = {name: meaning(id) for name, id in self.own[reaction].items()}
        return self.math(law.getMath(), meaning, own)

    def _rate(self, id: str, meaning: Meaning | None = None) -> Expression:
        """Of what is stored."""
        meaning, total = meaning or self.meaning, number(0)
        if id in self.rated:
            return self.math(self.rated[id], meaning)
        if id not in self.flows:
            return total
        for sign, share, reaction in self.flows[id]:
            if share.isSetStoichiometryMath():
                count = self.math(share.getStoichiometryMath().getMath(), meaning)
            elif share.isSetId():
                count = meaning(share.getId())
            else:
                count = number(1 if math.isnan(x := share.getStoichiometry()) else x)
            total += sign * count * meaning(reaction)
        if factor := self.species[id].getConversionFactor() or self.model.getConversionFactor():
            total *= meaning(factor)
        is_divided = self._is_concentration(id) and not self._is_diluted(id)
        return total / self._size(id, meaning) if is_divided else total

    def _rate_of(self, id: str, meaning: Meaning, own: Mapping[str, Expression]) -> Expression:
        if id in self.assigned or (id in own and own[id].operands):
            return unsupported(f"It takes the rate of {plain_name(id)}, which a formula gives.")
        if id in own or not self._is_diluted(id):
            return number(0) if id in own else self._rate(id, meaning)
        growth = self._rate_of(self.species[id].getCompartment(), meaning, {})
        return (self._rate(id, meaning) - meaning(id) * growth) / self._size(id, meaning)

    def _events(self, event: Any, element: Any, system: FileEquations) -> Iterator[Event]:
        changes = {x.getVariable(): x.getMath() for x in event.event_assignments if x.isSetMath()}
        if not (changes and (trigger := event.getTrigger()) and trigger.isSetMath()):
            return
        condition, wait = self.math(trigger.getMath()), event.getDelay()
        delay = self.math(wait.getMath()) if wait and wait.isSetMath() else number(0)
        values = {x: self._to_store(x, self.math(changes[x]), self.meaning) for x in changes}
        if why := obstacle([condition, delay, *values.values()]):
            raise InputError(f"line {element.sourceline}: this event cannot be run. {why}")
        steady = system.constants.keys() - {self.names[each] for each in self.set}
        times = onsets(condition, trigger.getInitialValue())
        if (
            times is None
            or {*names_in([condition])} - {TIME, *steady}
            or {*names_in([delay])} - steady
        ):
            raise _refused(element, "an event with no fixed time")
        is_stale = event.getUseValuesFromTriggerTime() and {*names_in(values.values())} - steady
        if delay.value != 0 and (is_stale or not trigger.getPersistent()):
            raise _refused(element, "an event with such a delay")
        if len(self.model.events) > 1 and (
            event.isSetPriority() or not event.getUseValuesFromTriggerTime()
        ):
            raise _refused(element, "an event whose order among others may matter")
        sizes = {
            self.species[x].getCompartment()
            for x in (*self.rated, *changes)
            if self._is_concentration(x)
        }
        if sizes & changes.keys():
            raise _refused(element, "an event that resizes a compartment")
        for time in times:
            yield Event(
                apply("where", time < 0, NEVER, time + delay),
                {self._stored(each): value for each, value in values.items()},
                partial(lambda line, text: InputError(f"line {line}: {text}"), element.sourceline),
            )

    def _unit(self, name: str) -> str:
        if not (found := self.model.getUnitDefinition(name)):
            return unit_of([(name, 1, 1)])
        return unit_of(
            (
                libsbml.UnitKind_toString(x.getKind()),
                x.getMultiplier() * 10.0 ** x.getScale(),
                x.getExponentAsDouble(),
            )
            for x in found.units
        )
