"""Eight reports at a time work within the 256 open files that macOS allows."""

from unittest.mock import Mock

import pytest
from exporting import save
from helpers import run

from axlelib.publish.running.open_files import make_room_for

resource = pytest.importorskip("resource", reason="Windows has no limit on open files")
NO_LIMIT = resource.RLIM_INFINITY


# Eight workers happen to fit into 256 on Linux, so 128 stands in for the greater needs of macOS.
@pytest.mark.builds_reports
@pytest.mark.parametrize("soft, hard", [(256, 256), (128, 128), (128, None)])
def test_eight_reports_at_a_time(tmp_path, soft, hard):
    def limit():
        ceiling = hard or resource.getrlimit(resource.RLIMIT_NOFILE)[1]
        resource.setrlimit(resource.RLIMIT_NOFILE, (soft, ceiling))

    names = [save(tmp_path / f"work{number}.ipynb", "1") for number in range(8)]
    flags = "--jobs", 8, "--format", "html"
    done = run("axlelib", "report", *names, *flags, cwd=tmp_path, preexec_fn=limit, timeout=300)
    assert (done.returncode, done.stderr) == (0, "")
    assert len([*tmp_path.glob("reports/*.html")]) == 8


@pytest.mark.parametrize(
    "limits, refusal, asked_for, workers",
    [
        ((256, NO_LIMIT), None, [368], 8),
        ((256, NO_LIMIT), ValueError("not allowed"), [368], 5),
        ((256, 300), None, [300], 6),
        ((64, 64), None, [64], 1),
        ((1024, 4096), None, [], 8),
        ((NO_LIMIT, NO_LIMIT), None, [], 8),
    ],
)
def test_fewer_run_only_if_the_limit_cannot_rise(monkeypatch, limits, refusal, asked_for, workers):
    monkeypatch.setattr(resource, "getrlimit", Mock(return_value=limits))
    monkeypatch.setattr(resource, "setrlimit", setter := Mock(side_effect=refusal))
    assert make_room_for(8) == workers
    assert [call.args[1] for call in setter.mock_calls] == [(one, limits[1]) for one in asked_for]
