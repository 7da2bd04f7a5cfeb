"""A process that has imported all of isletsweep, and forks a copy of itself for each command.

Starting Python and importing takes a command, and each of its solver processes, a second or two.
In most tests that is more than all of the work. `warm_client` describes what the two say.
"""

import atexit
import gc
import importlib
import io
import json
import multiprocessing
import os
import pkgutil
import signal
import socket
import socketserver
import sys
import threading
from contextlib import suppress
from multiprocessing import forkserver, util
from pathlib import Path
from unittest.mock import patch

PACKAGES = ("isletsweep", "isletsweep_api", "isletsweep_cli", "isletsweep_worker")
LIBRARIES = ("pyarrow.json", "pyarrow.parquet", "scipy.signal", "scipy.stats", "psycopg")
READ_AT_START = ("PYTHON", "NUMBA_", "LANG", "LC_")
"""A command that changes such a variable has to start afresh."""


def rehearse():
    """What any task and any figure load on first use. No thread may outlive this."""
    from matplotlib.figure import Figure

    from isletsweep.client.specs import surveyed
    from isletsweep.sweeps.tasks import compute, warming

    plan, _ = surveyed({"network": {"radius": 2}, "parameters": {"G": 0.9, "g_coup": 10}})
    warming.prepare(inputs := plan.recipe.inputs(plan.point(0)))
    compute.compute_result(inputs, {})
    Figure().suptitle("P").figure.savefig(io.BytesIO())


def warm_up():
    for package in map(importlib.import_module, PACKAGES):
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            if not {"__main__", "imported"} & {*module.name.split(".")}:
                importlib.import_module(module.name)
    for name in LIBRARIES:
        importlib.import_module(name)
    rehearse()
    gc.freeze()


def fork_solvers():
    """Have this command's solver processes forked too, from a copy that is made before it has
    any thread or connection. That is Python's own fork server, less its start."""

    def fork(_, arguments, kept):
        if pid := os.fork():
            return pid
        try:
            for number in (signal.SIGINT, signal.SIGTERM):
                signal.signal(number, signal.SIG_IGN)
            for descriptor in set(range(3, 64)) - set(kept):
                os.closerange(descriptor, descriptor + 1)
            exec(arguments[-1])
        finally:
            os._exit(0)

    forkserver.set_forkserver_preload([])
    with patch.object(util, "spawnv_passfds", fork):
        forkserver.ensure_running()
    context = multiprocessing.get_context("forkserver")
    multiprocessing.get_context = lambda _=None: context


def become(command, streams, started):
    from isletsweep_cli.main import main

    for number, stream in enumerate(streams):
        os.dup2(stream, number)
        os.close(stream)
    sys.stdout, sys.stderr = (os.fdopen(n, "w", 1, closefd=False) for n in (1, 2))
    os.setsid()
    os.close(started)  # From here on, a signal to its group reaches it.
    os.chdir(command["folder"])
    sys.argv, wanted = ["isletsweep", *command["arguments"]], command["environment"]
    changed = (name for name, _ in os.environ.items() ^ wanted.items())
    if any(name.startswith(READ_AT_START) for name in changed):
        os.execve(Path(sys.executable).with_name("isletsweep"), sys.argv, wanted)
    os.environ.clear()
    os.environ.update(wanted)
    fork_solvers()
    code = 1
    try:
        main()
    except SystemExit as leaving:
        code = leaving.code or 0
    except BaseException:
        sys.excepthook(*sys.exc_info())
    finally:
        atexit._run_exitfuncs()
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(code)


class Keeper(socketserver.StreamRequestHandler):
    code = None

    def handle(self):
        self.server.socket.close()
        _, streams, _, _ = socket.recv_fds(self.request, 1, 3)
        command = json.loads(self.rfile.readline())
        ready, started = os.pipe()
        if not (pid := os.fork()):
            self.finish()
            self.request.close()
            become(command, streams, started)
        for descriptor in (*streams, started):
            os.close(descriptor)
        os.read(ready, 1)
        self.wfile.write(b"%d\n" % pid)
        threading.Thread(target=self.end_with_client, args=[pid], daemon=True).start()
        self.code = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
        self.wfile.write(b"%d\n" % self.code)

    def end_with_client(self, pid):
        self.request.recv(1)
        if self.code is None:
            with suppress(ProcessLookupError):
                os.killpg(pid, signal.SIGKILL)


class Server(socketserver.ForkingMixIn, socketserver.UnixStreamServer):
    max_children = 1000

    def service_actions(self):
        super().service_actions()
        if os.getppid() != PARENT:
            sys.exit()


if __name__ == "__main__":
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command does
    PARENT = os.getppid()
    with Server(sys.argv[1], Keeper) as server:
        warm_up()
        del sys.modules["__main__"].__file__  # or each solver process would run it again
        __spec__ = None
        server.serve_forever()
