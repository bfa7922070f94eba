import pytest

from linewright.model.balancing import prepare


@pytest.fixture(scope="session", autouse=True)
def _kernels():
    """Compile first, so that no test's time limit goes on it."""
    prepare()
