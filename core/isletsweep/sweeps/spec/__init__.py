"""The sweep spec: its syntax, its schema and its errors."""

from isletsweep.sweeps.spec.documents import load_spec, parse_spec, validate_spec
from isletsweep.sweeps.spec.problems import Problem, SpecError
from isletsweep.sweeps.spec.schema import Spec
