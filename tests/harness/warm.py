"""Commands that start at once, for the tests in which starting is not the point."""

import shlex
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

from tests.harness import warm_client
from tests.harness.processes import Process
from tests.reference import ROOT


@contextmanager
def warm_command():
    """The path of a stand-in for the `isletsweep` command, alone in its folder."""
    with tempfile.TemporaryDirectory(prefix="isletsweep-") as name:
        address, command = Path(name, "socket"), Path(name, "isletsweep")
        client = shlex.join([sys.executable, "-IS", warm_client.__file__, str(address)])
        command.write_text(f'#!/bin/sh\nexec {client} "$@"\n')
        command.chmod(0o755)
        server = [sys.executable, "-m", "tests.harness.warm_server", address]
        process = Process(server, Path(name, "log"), cwd=ROOT).start()
        try:
            process.until(address.exists)
            yield command
        finally:
            process.kill()
