"""What a simulation's traces are reduced to: peak counts and synchrony."""

from isletsweep.signals.features import Features, measure, order_parameter, peaks

__all__ = ["Features", "measure", "order_parameter", "peaks"]
