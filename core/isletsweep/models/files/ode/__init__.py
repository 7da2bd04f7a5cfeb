"""XPPAUT's .ode format. Where XPPAUT 8 loads a file, the file means what it means there."""

from isletsweep.models.files.ode.equations import read_ode

__all__ = ["read_ode"]
