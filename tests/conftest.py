import pytest
from hypothesis import HealthCheck, settings

from support import run_byzsel

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=100,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def byzsel_cli(tmp_path, monkeypatch):
    """Runs the command in an empty folder: byzsel_cli("solve 8 7 -t 1 -l 1")."""
    monkeypatch.chdir(tmp_path)
    return run_byzsel
