"""Tokens, roles and owners."""

import re
import sqlite3
from contextlib import closing

import httpx
import pytest
from fastapi.routing import iter_route_contexts

from isletsweep.pool.sharing import Demand, share
from isletsweep_api.app import create_app
from isletsweep_api.service import Service
from tests.harness.processes import wait_for
from tests.harness.site import Site, tiny_spec

ASKERS = ["nobody", "reader", "stranger", "owner", "boss"]
"""Each may do all that those before may."""
CHANGES = {
    "POST /v1/models": "stranger",
    "POST /page/lone-cell.png": "stranger",
    "POST /v1/sweeps": "stranger",
    "POST /page/sweeps/{id}/verify": "stranger",
    "POST /v1/sweeps/{id}/cancel": "owner",
    "POST /v1/sweeps/{id}/resume": "owner",
    "DELETE /v1/sweeps/{id}": "owner",
}
OPEN = r"GET /(|docs|healthz|readyz|static/.*)"
READS = (
    r"GET /(openapi.json|metrics|v1/(schema|examples|workers|database|sweeps)|page/owners)",
    r"GET /v1/sweeps/\{id\}(|/(spec|shape|results|grid|boundaries|methods))",
    r"GET /v1/sweeps/\{id\}/(figure|curves|sensitivity)\..*",
    r"GET /v1/simulations/\{id\}(|/(trace|cells|islet)(\..*)?)",
    r"GET /page/sweeps/\{id\}/(doubts|verdicts|metrics|slice|runs|resting/.*)",
)


def least(route):
    if re.fullmatch(OPEN, route):
        return "nobody"
    if any(re.fullmatch(pattern, route) for pattern in READS):
        return "reader"
    assert route in CHANGES, f"{route} has no rule. Decide who may use it, and list it here."
    return CHANGES[route]


def bearer(token):
    return {"Authorization": f"Bearer {token}"} if token else {}


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    with Site(tmp_path_factory.mktemp("lab")) as site:
        roles = {"reader": "reader", "stranger": "member", "owner": "member", "boss": "admin"}
        tokens = {x: site.call("token", "add", x, "--role", roles[x]).stdout.strip() for x in roles}
        server = site.serve("--workers", 0)

        def ask(name, method, path, **options):
            headers = bearer(tokens.get(name)) | options.pop("headers", {})
            return server.http.request(method, path, headers=headers, **options)

        yield site, tokens, ask


def submit(ask, name, **options):
    return ask(name, "POST", "/v1/sweeps", json=tiny_spec(), **options).json()


def test_every_route_has_a_rule_that_holds_for_every_role(lab):
    *_, ask = lab
    app = create_app(Service(None, None, lambda: None, {}))
    routes = {
        f"{method} {each.path}"
        for each in iter_route_contexts(app.routes)
        for method in each.methods - {"HEAD"}
    }
    assert routes > set(CHANGES)
    for route in sorted(routes):
        for rank, name in enumerate(ASKERS):
            method, path = route.split()
            path = re.sub(r"\{.*?\}", "png", path.replace("{id}", submit(ask, "owner")["id"]))
            status = ask(name, method, path).status_code
            if rank < ASKERS.index(least(route)):
                assert status == (403 if rank else 401), (route, name)
            else:
                assert status not in (401, 403, 500), (route, name)


def test_a_sweep_has_its_owner_and_a_key_is_each_person_s_own(lab):
    *_, ask = lab
    key = {"headers": {"Idempotency-Key": "the same"}}
    mine, again, theirs = (submit(ask, name, **key) for name in ("owner", "owner", "stranger"))
    assert (mine["owner"], theirs["owner"], again["id"]) == ("owner", "stranger", mine["id"])
    listed = ask("reader", "GET", "/v1/sweeps?owner=stranger").json()["sweeps"]
    assert [each["id"] for each in listed] == [theirs["id"]]


def test_only_hashes_are_stored_and_a_name_has_one_token(lab):
    site, tokens, _ = lab
    with closing(sqlite3.connect(site.folder / "isletsweep.db")) as file:
        held = "".join(file.iterdump()) + site.call("token", "list").stdout
    assert ("boss" in held, any(token in held for token in tokens.values())) == (True, False)
    for arguments in ["add", "boss"], ["add", "admin"], ["add", "a b"], ["revoke", "nobody"]:
        assert site.call("token", *arguments, code=2).stdout == ""


def test_the_first_token_closes_every_server_and_revoking_it_opens_none(site):
    servers = [site.serve("--workers", 0) for _ in range(2)]

    def answers(token=None):
        return {httpx.get(f"{x.url}/v1/sweeps", headers=bearer(token)).status_code for x in servers}

    assert servers[0].status(servers[0].submit(tiny_spec()))["owner"] == "admin"
    token = site.call("token", "add", "ana").stdout.strip()
    wait_for(lambda: (answers(), answers(token)) == ({401}, {200}))
    site.call("token", "revoke", "ana")
    wait_for(lambda: answers(token) == {401})
    servers.append(site.serve("--workers", 0))
    assert answers() == {401}


def test_fifty_sweeps_of_one_person_do_not_starve_another_s_one():
    def demand(name, owner, **more):
        usual = {"priority": 0, "pending": 99, "in_flight": 0, "seconds_per_task": None}
        return Demand(sweep_id=name, owner=owner, **usual | more)

    many, one = [demand(str(k), "ana") for k in range(50)], demand("one", "bo")
    granted = share([*many, one], 20, 20)
    assert (granted[one], max(granted[each] for each in many)) == (10, 1)
    assert share([*many, low := demand("low", "bo", priority=-1)], 20, 20)[low] == 0
