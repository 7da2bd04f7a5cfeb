"""The units that can be converted: of time, and of a junction's conductance."""

SECONDS = {"ms": 1e-3, "msec": 1e-3, "millisecond": 1e-3, "s": 1.0, "sec": 1.0, "second": 1.0}
SECONDS |= {"min": 60.0, "minute": 60.0, "h": 3600.0, "hour": 3600.0, "µs": 1e-6, "us": 1e-6}
SIEMENS = {f"{prefix}S": 1e-3**k for k, prefix in enumerate(["", *"mµnpf"])} | {"uS": 1e-6}
