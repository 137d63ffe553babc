import pytest
from hypothesis import settings

import kilnheat
from tests.support import EXAMPLE

settings.register_profile("repeatable", deadline=None, derandomize=True, database=None)
settings.load_profile("repeatable")


@pytest.fixture(scope="session")
def example_run(tmp_path_factory):
    """The folder and the summary of the example, solved at its own resolution."""
    out = tmp_path_factory.mktemp("example")
    return out, kilnheat.run(EXAMPLE, out)
