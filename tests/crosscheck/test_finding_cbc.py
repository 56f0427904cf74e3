"""PuLP's bundled CBC cannot start on every machine, as on Apple silicon without Rosetta."""

import pulp
import pytest

from byzverify.crosscheck import crosscheck


@pytest.fixture(params=[b"\xcf\xfa\xed\xfe for another processor", b"#!/bin/sh\nexit 127\n"])
def working_cbc(request, tmp_path, monkeypatch):
    """Break the bundled CBC, empty the path, and give the place of a CBC that works."""
    working, broken = pulp.PULP_CBC_CMD.pulp_cbc_path, tmp_path / "bundled"
    broken.write_bytes(request.param)
    broken.chmod(0o755)
    monkeypatch.setattr(pulp.PULP_CBC_CMD, "pulp_cbc_path", str(broken))
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("BYZSEL_CBC", raising=False)
    return working


def test_the_one_on_the_path_is_tried_next(working_cbc, tmp_path):
    (tmp_path / "cbc").symlink_to(working_cbc)
    assert crosscheck([8, 7, 5, 4], 1, 1).checks["full-lp"].verdict == "agree"


def test_the_cause_and_the_way_out_are_named(working_cbc):
    check = crosscheck([8, 7, 5, 4], 1, 1).checks["full-lp"]
    assert check.verdict == "undecided" and "set BYZSEL_CBC" in check.reason
    causes = ["bundled cannot start: Exec format error", "bundled failed with exit status 127"]
    assert any(cause in check.reason for cause in causes)
