"""A folder and its settings, in which isletsweep's commands run as a user would run them."""

import json
import os
import subprocess
import sys
from pathlib import Path

import httpx

from tests.harness.processes import Process, free_port, wait_for

COMMAND = Path(sys.executable).with_name("isletsweep")


def tiny_spec(**changes):
    """Real simulations of about a millisecond: 49 cells for 20 s. Changes merge into sections."""
    spec = {
        "network": {"radius": 2},
        "parameters": {"G": [0.4, 0.9], "g_coup": 10},
        "simulation": {"t_max": 20_000},
    }
    for key, value in changes.items():
        spec[key] = spec.get(key, {}) | value if isinstance(value, dict) else value
    return spec


class Server(Process):
    """`isletsweep serve`. `http` is a client for it, with the token if there is one."""

    def __init__(self, command, log_path, **options):
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        super().__init__([*command, "--port", self.port], log_path, **options)
        token = options["env"].get("ISLETSWEEP_API_TOKEN")
        headers = {"Authorization": f"Bearer {token}"} if token else {}
        limits = httpx.Limits(max_keepalive_connections=0)
        self.http = httpx.Client(base_url=self.url, headers=headers, timeout=120, limits=limits)

    def start(self):
        def answers():
            try:
                return self.http.get("/healthz").is_success
            except httpx.TransportError:
                return False

        super().start().until(answers)
        return self

    def get(self, path, **params):
        response = self.http.get(path, params=params or None)
        assert response.is_success, response.text
        return response.json()

    def submit(self, spec):
        response = self.http.post("/v1/sweeps", json=spec)
        assert response.status_code == 201, response.text
        return response.json()["id"]

    def status(self, sweep):
        return self.get(f"/v1/sweeps/{sweep}")

    def wait(self, sweep, seconds=300):
        """The sweep's status once it has ended."""
        wait_for(lambda: self.status(sweep)["state"] not in ("queued", "running"), seconds, 0.1)
        return self.status(sweep)

    def rows(self, sweep):
        return self.get(f"/v1/sweeps/{sweep}/results", format="json")["rows"]


class Site:
    """Settings are given as `database_url=...`. Leaving the block ends every process."""

    warm = None
    """While tests run, gives the path of a command that starts at once. Benchmarks have none."""

    def __init__(self, folder, **settings):
        self.command = Site.warm() if Site.warm else COMMAND
        self.folder, self.settings, self.processes = Path(folder), settings, []

    def __enter__(self):
        self.folder.mkdir(parents=True, exist_ok=True)
        return self

    def __exit__(self, *_):
        for process in self.processes:
            process.kill()

    def environment(self, **settings):
        inherited = {k: v for k, v in os.environ.items() if not k.startswith("ISLETSWEEP_")}
        ours = self.settings | settings
        path = [self.command.parent, COMMAND.parent, os.environ["PATH"]]
        inherited["PATH"] = os.pathsep.join(map(str, path))
        return inherited | {f"ISLETSWEEP_{k.upper()}": str(v) for k, v in ours.items() if v}

    def write(self, spec, name="spec.json"):
        (path := self.folder / name).write_text(json.dumps(spec))
        return path

    def call(self, *arguments, code=0, **settings):
        """Run a command to its end, and check its exit code and that it printed no traceback."""
        done = subprocess.run(
            [self.command, *map(str, arguments)],
            cwd=self.folder,
            env=self.environment(**settings),
            capture_output=True,
            text=True,
        )
        assert (done.returncode, "Traceback" in done.stderr) == (code, False), done.stderr
        return done

    def start(self, *arguments, kind=Process, command=None, **settings):
        log_path = self.folder / f"{arguments[0]}-{len(self.processes)}.log"
        options = {"cwd": self.folder, "env": self.environment(**settings)}
        if not command and self.command != COMMAND:
            options["warm"] = str(self.command.with_name("socket"))
        process = kind([*(command or [COMMAND]), *arguments], log_path, **options)
        self.processes.append(process)
        return process.start()

    def serve(self, *arguments, **settings):
        return self.start("serve", *arguments, kind=Server, **settings)

    def worker(self, concurrency=1, **settings):
        return self.start("worker", "--concurrency", concurrency, **settings)
