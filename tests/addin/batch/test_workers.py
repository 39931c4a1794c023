import multiprocessing
import socket
import subprocess
import sys
import time
from concurrent import futures
from pathlib import Path

import pytest

from spanlife.addin.batch import workers
from spanlife.addin.batch.run import Request, run_batch
from support.inventories import varied

DESIGNS = 520  # three chunks


@pytest.fixture(scope="module")
def alone(tmp_path_factory):
    """An inventory, and its list as one process makes it without a break."""
    folder = tmp_path_factory.mktemp("alone")
    path = varied(folder / "i.csv", 600, DESIGNS)
    run_batch(Request(path, folder / "a.csv", workers=1))
    return path, (folder / "a.csv").read_bytes()


@pytest.mark.slow
def test_two_workers_give_the_same_bytes(spanlife, alone, monkeypatch):
    monkeypatch.setattr("spanlife.addin.batch.solve.entries_from", None)  # so none is solved here
    spanlife("batch", alone[0], "-o", "a.csv", "--workers", 2)
    assert Path("a.csv").read_bytes() == alone[1]


def test_where_child_processes_are_forbidden_the_work_is_done_without(spanlife, alone, monkeypatch):
    def forbidden(*arguments):
        raise PermissionError

    monkeypatch.setattr(futures.ProcessPoolExecutor, "submit", forbidden)
    spanlife("batch", alone[0], "-o", "a.csv", "--workers", 2)
    assert Path("a.csv").read_bytes() == alone[1]


def test_workers_that_stall_are_left_behind(spanlife, alone, monkeypatch):
    submit = futures.ProcessPoolExecutor.submit
    monkeypatch.setattr(workers, "STALL_SECONDS", 1)
    monkeypatch.setattr(
        futures.ProcessPoolExecutor, "submit", lambda pool, *task: submit(pool, time.sleep, 3600)
    )
    spanlife("batch", alone[0], "-o", "a.csv", "--workers", 2)
    assert Path("a.csv").read_bytes() == alone[1]
    assert not multiprocessing.active_children()


def test_a_cancelled_run_resumes_even_from_a_torn_journal(spanlife, alone, tmp_path):
    def cancel(share, step):
        if step.startswith("256 of"):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run_batch(Request(alone[0], tmp_path / "a.csv", workers=1), cancel)
    (journal,) = tmp_path.iterdir()
    kept = journal.read_bytes()[:-20]
    for name, more, resumed in (("a.csv", (), 255), ("b.csv", ("--target-beta", 1), 0)):
        journal.write_bytes(kept)
        assert spanlife("batch", alone[0], "-o", name, "--json", *more).json["resumed"] == resumed
    assert Path("a.csv").read_bytes() == alone[1]
    assert not journal.exists()


@pytest.mark.slow
def test_a_killed_run_leaves_no_workers_and_loses_nothing(spanlife, tmp_path):
    psutil = pytest.importorskip("psutil")
    path, journal = varied(tmp_path / "i.csv", 4000), tmp_path / "i.spanlife-resume"
    command = [
        sys.executable,
        "-m",
        "spanlife.addin",
        "batch",
        path,
        "-o",
        "a.csv",
        "--workers",
        "2",
    ]
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None and not (journal.exists() and journal.stat().st_size):
            time.sleep(0.005)
        children = psutil.Process(process.pid).children()
        process.kill()

    def is_gone(child):
        try:
            return child.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    found = spanlife("batch", path, "-o", "a.csv", "--json", "--workers", 1).json
    assert found["ranked"] == 4000 > found["resumed"] > 0
    deadline = time.monotonic() + 30
    while not all(map(is_gone, children)) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert len(children) >= 2
    assert all(map(is_gone, children))


@pytest.mark.slow
def test_a_dask_cluster_gives_the_same_bytes_and_an_empty_one_is_refused(
    spanlife, alone, monkeypatch
):
    distributed = pytest.importorskip("distributed")
    loopback = "127.0.0.1:0"
    options = {"host": "127.0.0.1", "dashboard_address": None, "protocol": "tcp://"}
    options["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": loopback}
    with distributed.LocalCluster(n_workers=0, threads_per_worker=2, **options) as cluster:
        command = "batch", alone[0], "-o", "a.csv", "--scheduler", cluster.scheduler_address
        with monkeypatch.context() as patch:
            patch.setattr(workers, "_PATIENCE", 1)
            assert "has no workers" in spanlife(*command).refusal
        cluster.scale(1)
        cluster.wait_for_workers(1)
        monkeypatch.setattr("spanlife.addin.batch.solve.entries_from", None)
        assert spanlife(*command).code == 0
    assert Path("a.csv").read_bytes() == alone[1]


def test_an_address_with_no_scheduler_is_refused(spanlife, alone, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(workers, "_PATIENCE", 0.2)
    with socket.socket() as own:  # bound but not listening, so that nothing else can answer
        own.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{own.getsockname()[1]}"
        assert "No Dask scheduler" in spanlife("batch", alone[0], "--scheduler", address).refusal


def test_without_dask_the_message_says_how_to_get_it(spanlife, alone, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    command = "batch", alone[0], "--scheduler"
    assert "dask[distributed]" in spanlife(*command, "tcp://127.0.0.1:0").refusal
    assert "tcp://HOST:PORT" in spanlife(*command, "no address").refusal
