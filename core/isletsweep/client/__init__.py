"""Talk to a server from Python."""

from isletsweep.client.sweeps import Client, Sweep

__all__ = ["Client", "Sweep"]
