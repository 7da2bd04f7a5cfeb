import pytest

from tests.store.desk import Desk


@pytest.fixture
def desk(database):
    """Whatever a test does, the tallies must equal the rows afterwards."""
    yield (made := Desk(database))
    made.audit()
