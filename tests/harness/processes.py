"""Start, watch and stop child processes."""

import os
import secrets
import signal
import socket
import subprocess
import time
from contextlib import suppress
from pathlib import Path

import psutil

from tests.harness.warm_client import Forked


def free_port():
    """From below the ephemeral range, so that no client takes it while its server restarts."""
    while True:
        port = 15_000 + secrets.randbelow(17_000)
        with suppress(OSError), socket.create_server(("127.0.0.1", port)):
            return port


def has_ended(process):
    """For a psutil.Process, which may have no parent left to collect it."""
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def wait_for(condition, seconds=120, every=0.05):
    """Poll until `condition()` is true, and return it. The deadline only ends a hang."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"{condition.__qualname__} was still {value!r} after {seconds} s")
        time.sleep(every)
    return value


class Process:
    """A command in a process group of its own, logging to a file. It can be started again.

    With `warm`, the address of a `warm_server`, it is forked from that.
    """

    def __init__(self, command, log_path, warm=None, **options):
        self.command, self.log_path, self.options = [*map(str, command)], log_path, options
        self.popen, self.warm = None, warm

    def start(self):
        with self.log_path.open("ab") as log, Path(os.devnull).open() as nothing:
            if self.warm:
                streams = [each.fileno() for each in (nothing, log, log)]
                where = self.options["cwd"], self.options["env"]
                self.popen = Forked(self.warm, self.command[1:], streams, *where)
                return self
            self.popen = subprocess.Popen(
                self.command,
                stdin=nothing,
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

    def solvers(self):
        """Its solver processes."""
        found = []
        with suppress(psutil.Error):
            for child in psutil.Process(self.popen.pid).children():
                with suppress(psutil.Error):
                    if self.warm:
                        found += child.children()
                    elif "--multiprocessing-fork" in child.cmdline():
                        found.append(child)
        return found

    def solver_is_paused(self):
        with suppress(psutil.Error):
            return any(each.status() == psutil.STATUS_STOPPED for each in self.solvers())
        return False

    def signal_solvers(self, number):
        for solver in self.solvers():
            with suppress(psutil.NoSuchProcess):
                solver.send_signal(number)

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
