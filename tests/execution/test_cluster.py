import contextlib
import logging
import os
import threading
import time

import attrs
import pytest

import paretowalk as pw
from paretowalk.cli.main import main
from tests.helpers import fronts, start, substance

distributed = pytest.importorskip("distributed")
pytestmark = pytest.mark.filterwarnings(
    "ignore::ResourceWarning", "ignore::pytest.PytestUnraisableExceptionWarning"
)


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    """A scheduler on loopback, and two worker processes, each in an empty folder of its own."""
    options = {"n_workers": 0, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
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


def test_an_algorithm_in_python_travels(cluster, tmp_path):
    class Sampler(pw.Algorithm):
        def search(self, run):
            while not run.done:
                run.evaluate(run.random(10))

    study = pw.Study("own", {"p": pw.TSP.generate(9)}, {"own": Sampler()}, pw.Budget(99), runs=2)
    remote = pw.run(study, tmp_path / "remote", client=cluster[0], report=False)
    assert fronts(remote) == fronts(pw.run(study, tmp_path / "local", threads=1, report=False))


def test_a_clients_executor_spreads_one_run(cluster):
    problem = pw.IntegerProblem(6, lambda x: x[:, :2] - x[:, 2:4], 2, high=9)
    here, spread = (
        pw.solve(problem, budget=pw.Budget(40), executor=each)
        for each in (None, cluster[0].get_executor(pure=False))
    )
    assert substance(spread) == substance(here)


def test_the_command_line_takes_an_address(cluster, study, tmp_path):
    (tmp_path / "study.toml").write_text(study.to_toml())
    flags = ["--out", str(tmp_path), "--scheduler", cluster[0].scheduler.address]
    assert main(["run", str(tmp_path / "study.toml"), *flags]) == 0
    assert len(pw.load(tmp_path).runs) == 24


STUDY_FILE = """
import paretowalk as pw, prices
def evaluate(x):
    return x[:, :2] * prices.FACTOR
problem = pw.BinaryProblem(4, evaluate, 2, maximise=True)
study = pw.Study("s", {"p": problem}, {"a": pw.PLS()}, pw.Budget(), runs=4)
"""


def test_the_studys_own_file_and_modules_reach_the_workers_as_they_are_now(cluster, tmp_path):
    (tmp_path / "study.py").write_text(STUDY_FILE)
    command = ["-B", "-m", "paretowalk", "run", "study.py", "--out", "out", "--scheduler"]
    for factor in (2, 5):
        (tmp_path / "prices.py").write_text(f"FACTOR = {factor}")
        with start(*command, cluster[0].scheduler.address, cwd=tmp_path) as process:
            message = process.communicate(timeout=120)[1]
        assert process.returncode == 0, message
        assert pw.load(tmp_path / "out").front("p", "a").objectives.tolist() == [[factor, factor]]


@pytest.mark.parametrize(
    ("differs_from", "message"), [(0, "on this worker"), (12, "wrong on the client")]
)
def test_a_worker_whose_function_differs_is_not_believed(cluster, tmp_path, differs_from, message):
    """In the second case only the optimum differs, so the probes agree."""
    client_process = os.getpid()

    def evaluate(x):
        ones = x.sum(axis=1, keepdims=True)
        return (ones + (os.getpid() != client_process) * (ones >= differs_from))[:, [0, 0]]

    problem = pw.BinaryProblem(12, evaluate, 2, maximise=True)
    study = pw.Study("s", {"p": problem}, {"a": pw.PLS()}, pw.Budget(), runs=2)
    with pytest.warns(UserWarning, match=f"(?s)2 of 2 runs failed.*{message}"):
        assert pw.run(study, tmp_path, client=cluster[0], report=False).runs.empty


def test_only_a_run_that_kills_its_workers_fails(tmp_path):
    """Dask blames every run that a dead worker held, and here fails it at the first death."""
    client_process = os.getpid()

    def fatal(x):
        if os.getpid() != client_process and len(x) > 4:
            os._exit(7)
        return x[:, :2]

    problems = {"fatal": pw.BinaryProblem(30, fatal, 2), "sound": pw.QAP.generate(12)}
    study = pw.Study("s", problems, {"a": pw.GPLS()}, pw.Budget(10**5), runs=3)
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    options["silence_logs"] = logging.CRITICAL
    options["scheduler_kwargs"] = {"allowed_failures": 0}
    with (
        distributed.LocalCluster(n_workers=1, threads_per_worker=1, **options) as local,
        distributed.Client(local) as client,
        pytest.warns(UserWarning, match="(?s)3 of 6 runs failed.*exit status 7"),
    ):
        results = pw.run(study, tmp_path, client=client, report=False)
    assert results.runs["problem"].tolist() == ["sound"] * 3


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
