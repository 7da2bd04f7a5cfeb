"""There is no Docker engine in CI, so the files are read, and their commands run as processes."""

import os
import re
import secrets
import shutil
import subprocess
import tomllib
from pathlib import Path

import httpx
import psycopg
import pytest
import redis
import yaml

import isletsweep
from isletsweep.runtime.settings import Settings
from tests.harness import programs
from tests.harness.processes import Process, free_port, wait_for
from tests.harness.site import COMMAND, tiny_spec

ROOT = Path(__file__).parents[2]
COMPOSE = (ROOT / "docker-compose.yml").read_text()
SERVICES = yaml.safe_load(COMPOSE)["services"]
SECRETS = ("POSTGRES_PASSWORD", "REDIS_PASSWORD", "ISLETSWEEP_API_TOKEN")
OPTIONAL = {f"ISLETSWEEP_{name}".upper() for name in Settings.model_fields} - {
    f"ISLETSWEEP_{name}"
    for name in ("URL", "DATABASE_URL", "BROKER_URL", "API_TOKEN", "HEARTBEAT_FILE")
}


def test_the_compose_files_fit_their_schema():
    files = ROOT / "docker-compose.yml", ROOT / "deploy" / "compose.vms.yml"
    check = [COMMAND.with_name("check-jsonschema"), "--builtin-schema", "vendor.compose-spec"]
    done = subprocess.run([*check, *files], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


def test_every_secret_must_be_given_and_only_the_api_is_published():
    variables = set(re.findall(r"\$\{?(\w+)(:.)?", COMPOSE))
    assert variables == {
        *((x, ":-") for x in ("API_ADDRESS", *OPTIONAL)),
        *((x, ":?") for x in SECRETS),
    }
    assert set(SERVICES["worker"]["environment"]) >= OPTIONAL <= set(SERVICES["api"]["environment"])
    assert all(password.startswith("${") for password in re.findall(r"://\w*:(.*)@", COMPOSE))
    published = {name: each["ports"] for name, each in SERVICES.items() if "ports" in each}
    assert published == {"api": ["${API_ADDRESS:-127.0.0.1}:8000:8000"]}


def test_services_wait_for_one_migration_restart_and_keep_their_data():
    assert SERVICES["migrate"]["restart"] == "no"
    assert SERVICES["migrate"]["depends_on"] == {"postgres": {"condition": "service_healthy"}}
    for name in ("api", "worker"):
        waits = SERVICES[name]["depends_on"]
        assert waits["migrate"] == {"condition": "service_completed_successfully"}
    for name in ("postgres", "redis", "api", "worker"):
        assert SERVICES[name]["restart"] == "unless-stopped"
    assert "container_name" not in SERVICES["worker"]
    mounted = {volume for each in SERVICES.values() for volume in each.get("volumes", [])}
    assert "postgres:/var/lib/postgresql/data" in mounted
    assert {volume.split(":")[0] for volume in mounted} == set(yaml.safe_load(COMPOSE)["volumes"])


def test_the_image_is_not_root_and_is_given_all_that_the_wheel_needs():
    dockerfile = (ROOT / "Dockerfile").read_text()
    assert re.findall(r"^USER (\S+)", dockerfile, re.MULTILINE) == ["10001"]
    assert "--requirement /src/requirements.txt" in dockerfile
    assert "/src[cellml]" in dockerfile
    copied = set(re.findall(r"^!(\S+)", (ROOT / ".dockerignore").read_text(), re.MULTILINE))
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    wheel = project["tool"]["hatch"]["build"]["targets"]["wheel"]
    needed = [*wheel["packages"], *wheel["force-include"], project["project"]["readme"]]
    needed += re.findall(r"/src/(\S+)", dockerfile)
    assert {Path(each).parts[0] for each in needed} <= copied


def test_cloud_init_installs_the_unit_with_the_paths_and_settings_that_it_needs():
    unit = (ROOT / "deploy" / "isletsweep-worker.service").read_text()
    setup = yaml.safe_load((ROOT / "deploy" / "cloud-init.yml").read_text())
    (settings,) = setup["write_files"]
    assert f"EnvironmentFile={settings['path']}\n" in unit
    (venv,) = (command[-1] for command in setup["runcmd"] if "venv" in command)
    assert f"ExecStart={venv}/bin/isletsweep worker\n" in unit
    assert any(command[-1].endswith("[cellml]") for command in setup["runcmd"])
    (home,) = re.findall(r"StateDirectory=(\w+)", unit)
    assert f"Environment=HOME=/var/lib/{home}\n" in unit
    names = re.findall(r"ISLETSWEEP_(\w+)=", settings["content"])
    assert {name.lower() for name in names} == {"database_url", "broker_url"}


def test_the_manual_lists_every_setting():
    manual = (ROOT / "docs" / "deployment.md").read_text()
    listed = re.findall(r"^\| `ISLETSWEEP_(\w+)`", manual, re.MULTILINE)
    assert {name.lower() for name in listed} == set(Settings.model_fields)


class Containers:
    """The compose file, with its secrets filled in and its addresses moved to loopback."""

    def __init__(self, site, postgres):
        self.site, self.api_port, self.redis_port = site, free_port(), free_port()
        self.secrets = {name: secrets.token_hex(12) for name in SECRETS}
        text = COMPOSE
        for written, local in {
            "@postgres:": "@127.0.0.1:",
            "@redis:": "@127.0.0.1:",
            "0.0.0.0": "127.0.0.1",
            "/tmp/heartbeat": site.folder / "heartbeat",
        }.items():
            assert written in text
            text = text.replace(written, str(local))
        ports = {"5432": postgres.port, "6379": self.redis_port, "8000": self.api_port}
        text = re.sub(r'(?<=[:" ])(5432|6379|8000)\b', lambda port: str(ports[port[0]]), text)
        assert not re.search(r"\b(5432|6379)\b", text), "that is this machine's own server"
        text = re.sub(r"\$\{(\w+):\?.*?\}", lambda name: self.secrets[name[1]], text)
        # Compose fills these in after it has parsed the YAML, so an empty one is text.
        text = re.sub(r"\$\{\w+:-(.*?)\}", lambda default: default[1] or '""', text)
        self.services = yaml.safe_load(text)["services"]
        listening = ["--bind", "127.0.0.1", "--port", self.redis_port]
        self.services["redis"]["command"][:1] = [programs.redis_server(), *listening]
        self.path = os.pathsep.join(map(str, [COMMAND.parent, postgres.bin, os.environ["PATH"]]))

    def options(self, name):
        given = self.services[name]["environment"] | {"PATH": self.path}
        return {"env": self.site.environment() | given, "cwd": self.site.folder}

    def start(self, name):
        log_path = self.site.folder / f"{name}.log"
        process = Process(self.services[name]["command"], log_path, **self.options(name))
        self.site.processes.append(process)
        return process.start()

    def is_healthy(self, name):
        kind, *test = self.services[name]["healthcheck"]["test"]
        command = ["sh", "-c", *test] if kind == "CMD-SHELL" else test
        return not subprocess.run(command, capture_output=True, **self.options(name)).returncode


@pytest.fixture
def containers(site, postgres):
    made = Containers(site, postgres)
    given = made.services["postgres"]["environment"]
    user, password = given["POSTGRES_USER"], given["POSTGRES_PASSWORD"]
    with psycopg.connect(postgres.url("postgres"), autocommit=True) as connection:
        connection.execute(f"CREATE USER {user} PASSWORD '{password}'")
        connection.execute(f"CREATE DATABASE {user} OWNER {user}")
    return made


@pytest.mark.slow
def test_the_commands_and_health_checks_of_compose_run_a_sweep(containers):
    def answers():
        try:
            return client.ping()
        except redis.ConnectionError:
            return False

    assert containers.is_healthy("postgres")
    broker = containers.start("redis")
    url = containers.services["worker"]["environment"]["ISLETSWEEP_BROKER_URL"]
    with redis.Redis.from_url(url) as client:
        broker.until(answers)
        assert client.config_get("maxmemory-policy") == {"maxmemory-policy": "noeviction"}
    if shutil.which("redis-cli"):  # Valkey may lack it.
        assert containers.is_healthy("redis")
    assert containers.start("migrate").popen.wait(120) == 0

    assert not containers.is_healthy("api")
    assert not containers.is_healthy("worker")
    api, worker = containers.start("api"), containers.start("worker")
    api.until(lambda: containers.is_healthy("api"))
    worker.until(lambda: containers.is_healthy("worker"))

    address = f"http://127.0.0.1:{containers.api_port}"
    assert httpx.get(f"{address}/v1/sweeps", timeout=120).status_code == 401
    client = isletsweep.Client(address, token=containers.secrets["ISLETSWEEP_API_TOKEN"])
    assert client.submit(tiny_spec()).wait(progress=False).counts.done == 2

    broker.kill()
    wait_for(lambda: not containers.is_healthy("api"))
    assert (worker.stop(), api.stop()) == (0, 0)
