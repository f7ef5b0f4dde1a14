import contextlib
import threading
import time

import attrs
import pytest

import paretowalk as pw
from paretowalk.cli.main import main
from tests.helpers import fronts, start

distributed = pytest.importorskip("distributed")
pytestmark = pytest.mark.filterwarnings(
    "ignore::ResourceWarning", "ignore::pytest.PytestUnraisableExceptionWarning"
)


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    """A scheduler on loopback, and two worker processes, each in an empty folder of its own."""
    options = {"n_workers": 0, "host": "127.0.0.1", "dashboard_address": None, "processes": True}
    with (
        distributed.LocalCluster(**options) as local,
        distributed.Client(local) as client,
        contextlib.ExitStack() as stack,
    ):
        command = [
            "-m",
            "distributed.cli.dask_worker",
            local.scheduler_address,
            "--host",
            "127.0.0.1",
        ]
        command += ["--nthreads", 1, "--no-nanny", "--no-dashboard"]
        workers = [
            stack.enter_context(start(*command, cwd=tmp_path_factory.mktemp("worker")))
            for _ in range(2)
        ]
        for worker in workers:
            stack.callback(worker.kill)
        client.wait_for_workers(2, timeout=120)
        yield client, workers


def test_a_cluster_gives_the_local_fronts(cluster, study, tmp_path):
    (tmp_path / "jobs.csv").write_text("job,M1,M2\na,1,5\nb,4,2\nc,3,3\n")
    problems = {
        "file": pw.FlowShop.read(tmp_path / "jobs.csv"),
        "own": pw.BinaryProblem(5, lambda x: x[:, :2], 2),
    }
    (tmp_path / "jobs.csv").unlink()
    study = attrs.evolve(study, problems=study.problems | problems)
    remote = pw.run(study, tmp_path / "remote", client=cluster[0], report=False)
    assert fronts(remote) == fronts(pw.run(study, tmp_path / "local", report=False))


def test_the_command_line_takes_an_address(cluster, study, tmp_path):
    (tmp_path / "study.toml").write_text(study.to_toml())
    flags = ["--out", str(tmp_path), "--scheduler", cluster[0].scheduler.address]
    assert main(["run", str(tmp_path / "study.toml"), *flags]) == 0
    assert len(pw.load(tmp_path).runs) == 24


def test_a_killed_workers_runs_are_redone(cluster, tmp_path):
    client, workers = cluster
    study = pw.Study(
        "s", {"p": pw.QAP.generate(30)}, {"a": pw.GPLS()}, pw.Budget(3 * 10**6), runs=30
    )

    def kill_once_both_are_busy():
        while not (busy := client.processing()) or min(map(len, busy.values())) == 0:
            time.sleep(0.01)
        workers[0].kill()

    killer = threading.Thread(target=kill_once_both_are_busy, daemon=True)
    killer.start()
    remote = pw.run(study, tmp_path / "remote", client=client, report=False)
    assert workers[0].wait(10) < 0
    assert fronts(remote) == fronts(pw.run(study, tmp_path / "local", report=False))
