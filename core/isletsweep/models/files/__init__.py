"""Models from files: XPPAUT's .ode and, through Myokit, CellML, SBML and .mmt."""

from isletsweep.models.files.model_file import SUFFIXES, Contents, describe, parse_model
from isletsweep.models.files.system import FILE_BYTES, FileEquations
