"""Hand each format to Myokit. No other file or address is opened, and no script is run."""

from dataclasses import replace
from typing import Any

import myokit
from lxml import etree
from myokit.formats import cellml
from myokit.formats.cellml import v1, v2

from isletsweep.compiler.expressions import apply, symbol
from isletsweep.errors import InputError
from isletsweep.limits import check
from isletsweep.models.files.imported.converting import system_of
from isletsweep.models.files.system import TIME, FileEquations
from isletsweep.text import decode

PULSES = 100

_ID = f"{{{cellml.NS_CMETA}}}id"
_CELLML = {cellml.NS_CELLML_1_0: v1, cellml.NS_CELLML_1_1: v1, cellml.NS_CELLML_2_0: v2}


def system_from(content: bytes, suffix: str) -> FileEquations:
    if suffix == ".mmt":
        return _read_mmt(decode(content, lenient=True))
    root = _root(content)
    tag = etree.QName(root)
    if tag.localname == "sbml":
        from isletsweep.models.files.imported.sbml import read_sbml

        return read_sbml(root)
    if tag.namespace not in _CELLML:
        raise InputError("it is XML, but neither CellML nor SBML.")
    for element in root.iterfind("{*}import"):
        raise InputError(
            f"line {element.sourceline}: it imports another file. Flatten the model into one."
        )
    _mend(root, tag.namespace)
    model = _CELLML[tag.namespace].CellMLParser().parse(root)
    model.validate()
    converted = model.myokit_model()
    lacking = [
        f"{component.name()}.{each.name()}"
        for component in model
        for each in component
        if each.rhs() is None and each.initial_value() is None
    ]
    return system_of(converted, _clocks(root, model, converted.time_unit()), lacking)


def _clocks(root: Any, model: Any, unit: Any) -> dict[str, float]:
    """Myokit takes each derivative by the model's time, whatever unit its component counts in."""
    clocks: dict[str, float] = {}
    for component in root.iterfind("{*}component"):
        for time in component.iterfind(".//{*}bvar/{*}ci"):
            own = model[name := component.get("name")][time.text.strip()].units().myokit_unit()
            factor = myokit.Unit.conversion_factor(unit, own).value()
            if clocks.setdefault(name, factor) != factor:
                raise InputError(f"line {time.sourceline}: one component counts time in two units.")
    return clocks


def _mend(root: Any, namespace: str) -> None:
    """Two slips in published CellML change no equation, but stop Myokit."""
    seen = set()
    for element in root.iter():
        if (mark := element.get(_ID)) in seen:
            del element.attrib[_ID]
        elif mark:
            seen.add(mark)
    for element in root.iter("{*}cn"):
        element.set(f"{{{namespace}}}units", element.get(f"{{{namespace}}}units", "dimensionless"))


def _root(content: bytes) -> Any:
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
    )
    try:
        root = etree.fromstring(content.lstrip(b" \t\r\n"), parser)
    except etree.XMLSyntaxError as error:
        raise InputError(f"it is not well-formed XML: {str(error.msg)[:200]}.") from None
    declared = root.getroottree().docinfo.internalDTD
    if (declared is not None and declared.entities()) or any(True for _ in root.iter(etree.Entity)):
        raise InputError("it uses XML entities, which are not read. Write their text in place.")
    return root


def _read_mmt(text: str) -> FileEquations:
    model, pacing, _ = myokit.parse(text)  # the third part is the script, as text
    if model is None:
        raise InputError("it has no [[model]] section.")
    system, pace = system_of(model), model.binding("pace")
    if pacing is None or pace is None:
        return system
    check("pulses in its protocol", len(pacing.events()), PULSES, "Give them a period.")
    name = system.aliases[pace.qname().lower()]
    level = symbol(name)
    for event in pacing.events():
        since = symbol(TIME) - event.start()
        phase = apply("remainder", since, event.period()) if event.period() else since
        during = (since >= 0) & (phase < event.duration())
        if event.multiplier():
            during &= since < event.multiplier() * event.period()
        level = apply("where", during, event.level(), level)
    note = f"The file's [[protocol]] paces every cell, through {name}."
    return replace(system, in_runs={name: level}, warnings=(*system.warnings, note))
