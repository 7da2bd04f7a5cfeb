"""Specs with a model file of our own: a FitzHugh-Nagumo cell."""

from isletsweep.sweeps.planning.survey import survey
from isletsweep.sweeps.spec import validate_spec

ODE = """\
par drive=0.8, eps=0.08, p1=0.7, cm=1, ic=0, period=0.8
v' = (v - v^3/3 - w + drive + ic) / cm
w' = eps * (v + p1 - period * w)
init v=-1, w=0
@ total=600
done
"""


def file_spec(text=ODE, name="cell.ode", model=(), parameters=(), **sections):
    return {
        "model": {"file": {"name": name, "text": text}, "signal": "v", **dict(model)},
        "network": {"radius": 1.5},
        "parameters": {"g_coup": 0.1, **dict(parameters)},
        **sections,
    }


def planned(spec):
    return survey(validate_spec(spec))[0]


def first_inputs(spec):
    plan = planned(spec)
    return plan.recipe.inputs(plan.point(0))


ELLIPTIC = """\
# FitzHugh and Rinzel's burster. Each pause ends in a slow passage through a Hopf point.
v' = v - v^3/3 - w + y + 0.3125
w' = 0.08 * (0.7 + v - 0.8 * w)
y' = 2e-5 * (-0.9 - v - y)
init v=-1, w=-0.4, y=0
@ total=200000
"""
