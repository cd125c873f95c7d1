"""Runs cases here, on other cores or on a Dask cluster, and gives them back in order."""

import collections
import contextlib
import functools
import itertools
import math
import multiprocessing
import os
import pickle
import signal
import sys
import threading
import time
import types
import uuid
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, Protocol, TypeVar

from pilekit.extension.registry import Registry, describe_error
from pilekit.files.text import file_digest
from pilekit.model.faults import Fault, InputError
from pilekit.studies.batches import Batches
from pilekit.studies.study import Study

Answer_co = TypeVar("Answer_co", covariant=True)


class CaseSolver(Protocol[Answer_co]):
    """What answers a question for one case after another: a `Study`, or the `PileDesigner` of a schedule."""

    @property
    def question(self) -> Any:
        """All that a worker needs: it has an `origin`, and its `study(plan)` makes this again."""

    def digest(self, *more: Any) -> str:
        """Tell the project, with its files and its plugins, from any other."""

    def case(self, values: Any, /) -> Answer_co:
        """Return the answer for one case."""


Answering = Callable[[list[Any]], list[Any]]  # gives the answer for each case of a batch
Submit = Callable[[list[Any]], Any]  # gives a future of the cases and the time that they took
Remote = tuple[Submit, Callable[[], int]]  # and how many tasks a cluster can run at once

_BATCH_TIME = 0.1  # s: long beside the cost of sending a batch, short beside a user's patience
_QUICK_CASE, _TIME_FOR_QUICK_CASES = 0.005, 0.5  # s: the more of them in a batch, the more can be judged together
_LARGEST_BATCH = 1000  # cases
_WORTH_SHARING = 0.5  # s of work left

WAIT_FOR_WORKERS = 30.0  # s
_RESUME = "Then repeat the command with --resume: the rows written so far are kept."

_local = threading.local()  # a Dask worker runs its tasks in threads, and a study is for one


def cores() -> int:
    """How many cores this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_cases(
    study: CaseSolver[Answer_co], cases: Iterable[Any], count: int, *, jobs: int, remote: Remote | None = None
) -> Generator[Answer_co, None, None]:
    """Each case in turn. Only a few batches are under way at a time, so that memory stays flat."""
    waiting = iter(cases)
    if remote is not None:
        yield from _in_batches(remote[0], waiting, remote[1])
        return
    answer = _answering(study)
    size, done, spent = 1, 0, 0.0
    while batch := list(itertools.islice(waiting, size)):
        cases, seconds = _timed(answer, batch)
        yield from cases
        spent += seconds if done else 0.0  # the first one imports and compiles
        done += len(cases)
        size = _next_size(size, len(cases), seconds)
        if jobs > 1 and spent > 0.02 and seconds / len(cases) * (count - done) > _WORTH_SHARING:
            with _processes(study, jobs) as submit:
                yield from _in_batches(submit, waiting, lambda: jobs, size)


def _answering(study: CaseSolver[Any]) -> Answering:
    if isinstance(study, Study):
        return Batches(study).cases
    return lambda batch: [study.case(values) for values in batch]


def _timed(answer: Answering, batch: list[Any]) -> tuple[list[Any], float]:
    start = time.perf_counter()
    return answer(batch), time.perf_counter() - start


def _next_size(size: int, answered: int, seconds: float) -> int:
    """Return how many cases go into the next batch, from the time that some have taken."""
    for_one = max(seconds, 1e-6) / answered
    batch_time = _TIME_FOR_QUICK_CASES if for_one < _QUICK_CASE else _BATCH_TIME
    return max(1, min(4 * size, _LARGEST_BATCH, int(batch_time / for_one)))


def _in_batches(submit: Submit, waiting: Iterator[Any], width: Callable[[], int], size: int = 1) -> Iterator[Any]:
    pending: collections.deque[Any] = collections.deque()
    while True:
        while len(pending) < 3 * width() and (batch := list(itertools.islice(waiting, size))):
            pending.append(submit(batch))
        if not pending:
            return
        cases, seconds = pending.popleft().result()
        size = _next_size(size, len(cases), seconds)
        yield from cases


def _packed(study: CaseSolver[Any], files: Sequence[Path] = ()) -> bytes:
    """Return what a worker needs. It is new for each run, so that nothing read in an earlier one is reused."""
    return pickle.dumps((study.question, files, study.digest(_file_digests(files)), uuid.uuid4()))


def _file_digests(files: Sequence[Path]) -> list[str]:
    return [file_digest(file) for file in files]


def _batch(packed: bytes, batch: list[Any]) -> tuple[list[Any], float]:
    """Runs on a worker, which loads the project once."""
    if getattr(_local, "packed", None) != packed:
        question, files, digest, _ = pickle.loads(packed)
        origin = question.origin
        study = question.study(origin.loader(Registry(origin.plugins)).load(origin.document))
        if study.digest(_file_digests(files)) != digest:
            cause = "a worker has another version of pilekit, of a plugin, or of a file that the project names"
            raise InputError(Fault(cause, "Give every worker the same ones, and restart any that ran an older plugin."))
        _local.packed, _local.answer = packed, _answering(study)
    return _timed(_local.answer, batch)


def _start_worker() -> None:
    """Leave Ctrl-C and standard output to the parent, and end with it even if it is killed."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.stdout = sys.stderr
    threading.Thread(target=watch, daemon=True).start()


@contextlib.contextmanager
def _processes(study: CaseSolver[Any], jobs: int) -> Iterator[Submit]:
    # A fork starts with everything imported, but is safe only on Linux and with no other thread.
    method = "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"
    packed = _packed(study)
    pool = ProcessPoolExecutor(min(jobs, 61), multiprocessing.get_context(method), _start_worker)  # Windows' limit
    try:
        yield lambda batch: pool.submit(_batch, packed, batch)
    finally:
        pool.shutdown(cancel_futures=True)


@contextlib.contextmanager
def cluster(study: CaseSolver[Any], address: str | None, files: Sequence[Path] = ()) -> Iterator[Remote | None]:
    """The Dask cluster at an address, if there is one. Each worker must have the same `files` as are here."""
    if address is None:
        yield None
        return
    try:
        distributed: Any = __import__("distributed")
    except ImportError:
        raise InputError(Fault("a scheduler needs Dask", 'Install it with pip install "pilekit[dask]".')) from None
    try:
        client = distributed.Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        cause = f"cannot reach a scheduler at '{address}': {describe_error(error)}"
        raise InputError(Fault(cause, "Give the address that `dask scheduler` prints.")) from None
    with client:
        connection = _Connection(client, address, _packed(study, files))
        yield connection.submit, connection.width


class _Connection:
    """A Dask scheduler, which may have no workers, or be lost."""

    def __init__(self, client: Any, address: str, packed: bytes) -> None:
        self._client, self._address, self._packed = client, address, packed
        self._threads = 0
        self._asked = -math.inf
        self._last_seen_a_worker = time.monotonic()

    def width(self) -> int:
        """Return how many tasks it can run at once. Raises InputError if it has long had no worker."""
        if time.monotonic() - self._asked > 2:  # workers come and go
            with self._explained():
                self._threads = sum(self._client.nthreads().values())
            self._asked = time.monotonic()
            if self._threads:
                self._last_seen_a_worker = self._asked
            elif self._asked - self._last_seen_a_worker > WAIT_FOR_WORKERS:
                cause = f"the scheduler at '{self._address}' has had no worker for {WAIT_FOR_WORKERS:g} s"
                raise InputError(Fault(cause, f"Start one with `dask worker {self._address}`. {_RESUME}"))
        return max(self._threads, 1)

    def submit(self, batch: list[Any]) -> Any:
        # Each task carries the project, so that the scheduler can run it again wherever a worker is lost.
        with self._explained():
            future = self._client.submit(_unpickled_batch, self._packed, pickle.dumps(batch), pure=False)
        return types.SimpleNamespace(result=functools.partial(self._result, future))

    def _result(self, future: Any) -> Any:
        while True:
            with self._explained(), contextlib.suppress(TimeoutError):
                return future.result(timeout=1)
            self.width()

    @contextlib.contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except Exception as error:  # Dask has many ways to say that the scheduler is gone
            cause = f"the cluster at '{self._address}' was lost: {describe_error(error)}"
            raise InputError(Fault(cause, f"Start it again. {_RESUME}")) from None


def _unpickled_batch(packed: bytes, batch: bytes) -> tuple[list[Any], float]:
    """Dask would search a list of tuples for tasks and keys."""
    return _batch(packed, pickle.loads(batch))
