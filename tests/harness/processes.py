"""Start, watch and stop child processes."""

import os
import signal
import socket
import subprocess
import time
from contextlib import suppress


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_for(condition, seconds=120, every=0.05):
    """Poll until `condition()` is true, and return it. The deadline only ends a hang."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"{condition.__qualname__} was still {value!r} after {seconds} s")
        time.sleep(every)
    return value


class Process:
    """A command in a process group of its own, logging to a file. It can be started again."""

    def __init__(self, command, log_path, **options):
        self.command, self.log_path, self.options = [*map(str, command)], log_path, options
        self.popen = None

    def start(self):
        with self.log_path.open("ab") as log:
            self.popen = subprocess.Popen(
                self.command,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
                **self.options,
            )
        return self

    @property
    def log(self):
        return self.log_path.read_text(errors="replace")

    @property
    def running(self):
        return self.popen is not None and self.popen.poll() is None

    def until(self, condition, seconds=120):
        """`wait_for`, failing at once with the log if the process ends first."""

        def holds():
            alive = self.running
            value = condition()
            assert value or alive, f"{self.command} ended:\n{self.log}"
            return value

        return wait_for(holds, seconds)

    def send(self, number):
        """To the whole group, as a terminal, systemd or a power cut would."""
        with suppress(ProcessLookupError):
            os.killpg(self.popen.pid, number)

    def stop(self, number=signal.SIGTERM):
        """Signal it and wait. Returns its exit code."""
        if self.running:
            self.send(number)
            self.send(signal.SIGCONT)
        return self.popen.wait(60)

    def kill(self):
        return self.stop(signal.SIGKILL)
