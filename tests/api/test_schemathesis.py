"""Requests generated from our own OpenAPI document never cause a server error."""

import subprocess

import pytest

from tests.harness.site import COMMAND, Site, tiny_spec

CHECKS = [
    "not_a_server_error",
    "status_code_conformance",
    "content_type_conformance",
    "response_schema_conformance",
]


@pytest.mark.slow
def test_generated_requests_find_no_server_error(tmp_path, postgres):
    # On Postgres, which refuses NUL, NaN and large integers where SQLite lets them pass.
    with Site(tmp_path, database_url=postgres.new_database()) as site:
        server = site.serve("--workers", 1)
        sweep = server.submit(tiny_spec(parameters={"swaps": [0, 2]}))
        server.wait(sweep)
        simulation = server.rows(sweep)[0]["simulation"]
        # Most routes only get past their 404 with a real id.
        (tmp_path / "schemathesis.toml").write_text(
            f"""
            [[operations]]
            include-path-regex = "^/v1/sweeps/.id./"
            parameters = {{ "path.id" = "{sweep}" }}
            [[operations]]
            include-path-regex = "^/v1/simulations/"
            parameters = {{ "path.id" = "{simulation}" }}
            [[operations]]
            include-method = "DELETE"
            parameters = {{ "path.id" = "{server.submit(tiny_spec())}" }}
            [[operations]]
            include-name = "POST /v1/sweeps"
            parameters = {{ "query.dry_run" = true }}
            """
        )
        options = [
            "--checks",
            ",".join(CHECKS),
            "--phases",
            "examples,fuzzing",
            "--max-examples",
            "15",
        ]
        options += ["--seed", "1", "--request-timeout", "120", "--suppress-health-check", "all"]
        done = subprocess.run(
            [COMMAND.with_name("schemathesis"), "run", f"{server.url}/openapi.json", *options],
            cwd=tmp_path,
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stdout[-6000:]
        assert server.status(sweep)["state"] == "done"
        assert "Traceback" not in server.log
