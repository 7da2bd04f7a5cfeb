"""The semantic cases of the SBML test suite, solved by SciPy from our reading of them."""

import re
from itertools import pairwise

import numpy as np
import pandas as pd
from lxml import etree
from scipy.integrate import solve_ivp

from isletsweep import InputError
from isletsweep.compiler.expressions import Program
from isletsweep.models.files import parse_model
from isletsweep.models.model import quantity, tree_of
from isletsweep.models.tree import STATE, TIME
from isletsweep.simulation.states import Resets, usual_schedule
from tests.models.support import start_of

HARD = re.compile(r"Event|Delay|AlgebraicRule|FastReaction|comp:|fbc:|packagesPresent: *\w")
ONE = '<math xmlns="http://www.w3.org/1998/Math/MathML"><cn>0</cn></math>'


def with_a_voltage(path):
    """Many cases have no differential equation, and a cell needs one."""
    root = etree.parse(path).getroot()
    model, space = root.find("{*}model"), etree.QName(root).namespace

    def add(group, tag, **attributes):
        if (holder := model.find(f"{{*}}{group}")) is None:
            holder = etree.Element(f"{{{space}}}{group}")
            later = model.xpath("*[not(contains('notes annotation', local-name()))]")
            before = "FunctionDefinitions UnitDefinitions Compartments Species Parameters Initial"
            rest = [x for x in later if etree.QName(x).localname[6:13] not in before]
            rest = (
                rest
                if group == "listOfRules"
                else [*model.xpath("*[contains(name(), 'Init')]"), *rest]
            )
            rest[0].addprevious(holder) if rest else model.append(holder)
        return etree.SubElement(holder, f"{{{space}}}{tag}", attributes)

    add("listOfParameters", "parameter", id="voltage_", value="0", constant="false")
    add("listOfRules", "rateRule", variable="voltage_").append(etree.fromstring(ONE))
    for name in {each.get("variable") for each in model.iter("{*}eventAssignment")}:
        add("listOfParameters", "parameter", id=f"now_{name}", constant="false")
        copy = etree.fromstring(ONE.replace("<cn>0</cn>", f"<ci>{name}</ci>"))
        add("listOfRules", "assignmentRule", variable=f"now_{name}").append(copy)
    return etree.tostring(root)


def course(model, times):
    """Each variable, constant and derived quantity of a lone cell, at these times."""
    schedule, tree = usual_schedule(model, 0), tree_of(model)
    resets, states = Resets(model, schedule), [STATE + name for name in model.variables]
    names = [*model.variables, *model.derived]
    outputs = Program([quantity(model, name) for name in names])

    def known(t, y):
        timed = {key: float(value) for key, (value, _) in schedule.at(t).items()}
        return {**schedule.swept, **timed, "I": 0.0, TIME: t, **dict(zip(states, y, strict=True))}

    corners = {t for each in model.protocol.values() for t, _ in each}
    stops = sorted({0, *times, *(t for t in (*corners, *resets.stops) if t < times[-1])})
    y, rows = np.array([*start_of(model).values()]), {}
    for t, stop in pairwise([*stops, None]):
        y = resets.applied(t, y[:, None])[:, 0]
        now = known(t, y)
        constants = {name: now[f"p.{name}"] for name in model.constants}
        rows[t] = constants | dict(zip(names, outputs.run(now.__getitem__), strict=True))
        if stop:
            last = stop - 1e-12 * (stop - t)

            def rates(u, y, last=last):
                return np.array(tree.program.run(known(min(u, last), y).__getitem__), float)

            atol = 1e-10 * np.min(abs(y), initial=1e-3, where=abs(y) > 1e-20)
            y = solve_ivp(rates, (t, stop), y, "LSODA", rtol=1e-8, atol=atol).y[:, -1]
    return pd.DataFrame([rows[t] for t in times]).astype(float)


def latest(folder):
    return max(folder.glob("*-sbml-l*.xml"))


def is_plain(folder):
    """Whether it is a time course that needs nothing that a cell model is refused for."""
    tags = re.findall(
        r"^(?:\w+Tags|testType|packagesPresent):.*",
        next(folder.glob("*.m")).read_text("latin-1"),
        re.M,
    )
    return "TimeCourse" in " ".join(tags) and not any(map(HARD.search, tags))


def errors(folder, path=None):
    """The columns that differ from the suite's, by more than its own tolerances."""
    path = path or latest(folder)
    roles = {"voltage": "voltage_", "capacitance": 1, "signal": "voltage_"}
    model = parse_model(with_a_voltage(path), "case.xml", **roles)
    text = next(folder.glob("*-settings.txt")).read_text()
    settings = {key: x.replace(",", " ").split() for key, x in re.findall(r"(\w+):(.*)", text)}
    wanted = pd.read_csv(next(folder.glob("*-results.csv")), skipinitialspace=True).astype(float)
    found = course(model, wanted.iloc[:, 0].tolist())
    species = {x.get("id"): x for x in etree.parse(path).iter("{*}species")}
    flat = {
        x.get("id")
        for x in etree.parse(path).iter("{*}compartment")
        if x.get("spatialDimensions") in ("0", "0.0")
    }

    def column(name):
        if not (
            spelt := [
                each for each in (f"now_{name}", name, f"{name}_", f"{name}__") if each in found
            ]
        ):
            raise InputError(" ".join(model.warnings))  # an output that was skipped
        return found[spelt[0]]

    wrong = []
    for name, expected in zip(settings["variables"], wanted.iloc[:, 1:].T.to_numpy(), strict=True):
        value = column(name)
        if (each := species.get(name)) is not None and each.get("compartment") not in flat:
            is_amount = each.get("hasOnlySubstanceUnits") in ("true", "1")
            if power := (name in settings["amount"]) - is_amount:
                value = value * column(each.get("compartment")) ** power
        margins = float(settings["relative"][0]), float(settings["absolute"][0])
        if not np.allclose(value, expected, *margins, equal_nan=True):
            wrong.append(name)
    return wrong
