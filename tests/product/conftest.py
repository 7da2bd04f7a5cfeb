import tomllib

import pytest

import isletsweep
from isletsweep.sweeps.examples import example
from isletsweep.sweeps.spec.documents import with_files
from tests.harness.site import Site


@pytest.fixture(scope="session")
def sweep(tmp_path_factory):
    """Run a spec to its end, and return its table. A dict's sections are merged into `start`."""
    with Site(tmp_path_factory.mktemp("sweeps")) as site:
        client = isletsweep.Client(site.serve("--workers", 2).url)

        def run(start=None, **changes):
            spec = (
                with_files(tomllib.loads(example(start).text), example(start).path.parent)
                if start
                else {}
            )
            for key, value in changes.items():
                spec[key] = spec.get(key, {}) | value if isinstance(value, dict) else value
            submitted = client.submit(spec)
            status = submitted.wait(progress=False)
            assert (status.state, status.counts.failed) == ("done", 0)
            return submitted.table()

        run.client = client
        yield run
