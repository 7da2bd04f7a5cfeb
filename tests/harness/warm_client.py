"""Have `warm_server` run an isletsweep command. As a script, this stands in for that command.

The client sends its three streams, and a line of JSON. The server answers with a line for the
process id, and later one for the exit code.
"""

import json
import os
import select
import socket
import sys


class Forked:
    """The parts of `subprocess.Popen` that tests use. It has a process group of its own."""

    def __init__(self, address, arguments, streams, folder, environment):
        self.returncode, self._line = None, socket.socket(socket.AF_UNIX)
        self._line.connect(address)
        socket.send_fds(self._line, [b" "], streams)
        command = {"arguments": arguments, "folder": str(folder), "environment": environment}
        self._line.sendall(json.dumps(command).encode() + b"\n")
        self.pid = self._number()

    def _number(self):
        return int(b"".join(iter(lambda: self._line.recv(1) or b"\n", b"\n")))

    def poll(self, seconds=0):
        if self.returncode is None and select.select([self._line], [], [], seconds)[0]:
            self.returncode = self._number()
            self._line.close()
        return self.returncode

    def wait(self, seconds=None):
        if self.poll(seconds) is None:
            raise TimeoutError(f"process {self.pid} still ran after {seconds} s")
        return self.returncode


if __name__ == "__main__":
    _, address, *arguments = sys.argv
    sys.exit(Forked(address, arguments, [0, 1, 2], os.getcwd(), dict(os.environ)).wait())  # noqa: PTH109
