"""The locked door, and the limits."""

import base64
import gzip
import json
import re
import sys

import httpx
import psutil
import pytest

from isletsweep import limits
from tests.harness.site import Site, tiny_spec

TOKEN = "a-token-for-this-test"


@pytest.fixture(scope="module")
def locked(tmp_path_factory):
    with Site(tmp_path_factory.mktemp("locked"), api_token=TOKEN) as site:
        yield site.serve("--workers", 0)


def test_every_route_but_health_and_the_page_needs_the_token(locked):
    routes = [
        (method, re.sub(r"\{\w+\}", "png", path))
        for path, methods in locked.get("/openapi.json")["paths"].items()
        for method in methods
    ]
    assert len(routes) > 20
    for method, path in [*routes, ("get", "/openapi.json"), ("get", "/no-such-route")]:
        expected = 200 if path in ("/healthz", "/readyz") else 401
        for header in (
            "Bearer wrong",
            f"Basic {TOKEN}",
            f"Bearer {TOKEN}x",
            "Bearer é".encode("latin-1"),
        ):
            response = locked.http.request(method, path, headers={"Authorization": header})
            assert response.status_code == expected, (method, path)
    assert httpx.get(f"{locked.url}/v1/sweeps").headers["www-authenticate"] == "Bearer"
    assert httpx.get(locked.url).status_code == 200
    assert TOKEN not in locked.log


def test_with_a_token_any_host_name_is_served(locked):
    assert locked.http.get("/v1/sweeps", headers={"Host": "islets.example"}).status_code == 200


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "islets.example"},
        {"Host": "localhost.islets.example"},
        {"Host": "127.0.0.1.islets.example"},
        {"Host": "[::1"},
        {"Origin": "http://islets.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
)
def test_without_a_token_foreign_hosts_and_origins_are_refused(server, headers):
    assert server.http.post("/v1/sweeps", json=tiny_spec(), headers=headers).status_code == 403
    assert server.http.get("/v1/sweeps", headers=headers).status_code == 403


def test_without_a_token_this_machine_is_served_on_loopback_alone(server):
    own = {"Host": f"localhost:{server.port}", "Origin": f"http://localhost:{server.port}"}
    assert server.http.get("/v1/sweeps", headers=own).status_code == 200
    sockets = psutil.Process(server.popen.pid).net_connections()
    assert {each.laddr.ip for each in sockets if each.status == "LISTEN"} == {"127.0.0.1"}


@pytest.mark.parametrize("token", [None, "changeme"])
def test_serving_beyond_loopback_needs_a_real_token(site, token):
    refused = site.call("serve", "--host", "0.0.0.0", "--port", 0, code=2, api_token=token)
    assert "ISLETSWEEP_API_TOKEN" in refused.stderr


def body(**changes):
    return json.dumps(tiny_spec(**changes))


def gzip_bomb():
    member = gzip.compress(bytes(16 * limits.MB))
    return json.dumps(
        {
            "parameters": {"G": 0.4, "g_coup": 1},
            "network": {
                "kind": "matrix",
                "file": {"base64": base64.b64encode(member * 200).decode()},
            },
        }
    )


def crowd():
    text = "".join(f"{i % 30} {i // 30 % 30} {i // 900}\n" for i in range(27_000))
    network = {"kind": "coordinates", "file": {"text": text}, "contact_distance": 1e6}
    return json.dumps({"parameters": {"G": 0.4, "g_coup": 1}, "network": network})


def laughs():
    lines = [f"a{i}: &a{i} [{', '.join([f'*a{i - 1}'] * 9)}]" for i in range(1, 11)]
    return "\n".join(["a0: &a0 [1]", *lines])


MILLION = {"start": 0, "stop": 10**6}
OVERSIZED = {
    "body": (lambda: b" " * (limits.BODY_BYTES + 1), 413, "32 MB"),
    "chunked body": (lambda: (b" " * limits.MB for _ in range(33)), 413, "32 MB"),
    "JSON nesting": (lambda: "[" * 90_000, 422, "nested"),
    "shallow nesting": (lambda: '{"a":' * 20 + "1" + "}" * 20, 422, "nested"),
    "YAML nesting": (lambda: "a: " + "[" * 5000, 422, "nest"),
    "TOML nesting": (lambda: "a = " + "[" * 90_000, 422, "nested"),
    "TOML dotted key": (lambda: "a" + ".a" * 500_000 + " = 1", 422, "nested"),
    "empty lists": (lambda: "[" + "[]," * 1_900_000 + "[]]", 422, "100,000"),
    "values": (lambda: "[" + "0," * 15_000_000 + "0]", 422, "2,000,000"),
    "digits": (lambda: '{"seed": ' + "9" * 100_000 + "}", 422, "digits"),
    "YAML aliases": (laughs, 422, "aliases"),
    "points": (lambda: body(parameters={"ic": MILLION, "swaps": MILLION}), 422, "10,000,000"),
    "range": (lambda: body(parameters={"ic": {"start": 0, "stop": 1e14}}), 422, "10,000,000"),
    "cells": (lambda: body(network={"radius": 1e4}), 422, "between 1 and 20"),
    "edges": (crowd, 422, "2,000,000"),
    "samples": (lambda: body(simulation={"t_max": 1e12}), 422, "250,000,000"),
    "unpacked file": (gzip_bomb, 422, "128 MB"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="caps another process's memory")
@pytest.mark.parametrize("name", OVERSIZED)
def test_a_limit_is_enforced_before_the_memory_is_allocated(locked, name):
    make, status, limit = OVERSIZED[name]
    process = psutil.Process(locked.popen.pid)
    before = process.rlimit(psutil.RLIMIT_DATA)
    process.rlimit(psutil.RLIMIT_DATA, (process.memory_info().data + 500 * limits.MB, before[1]))
    try:
        response = locked.http.post("/v1/sweeps", content=make())
    finally:
        process.rlimit(psutil.RLIMIT_DATA, before)
    assert response.status_code == status, response.text
    assert limit in response.json()["detail"]
    assert locked.get("/v1/sweeps")["sweeps"] == []
