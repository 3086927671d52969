"""Gives one slow task to a forked copy of this process, which has all that is loaded already.

A process pool would take about as long to import, start and stop as it saves on a report's figures.
"""

import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO, NoReturn, TypeVar

Answer = TypeVar("Answer")


@contextmanager
def on_second_core(task: Callable[[], Answer]) -> Iterator[Callable[[], Answer]]:
    """Gives a function that waits for the answer. Where the copy cannot start, or fails, that does the task itself."""
    copy = _start(task) if _can_fork() else None
    if copy is None:
        yield task
        return
    process, pipe = copy

    def answer() -> Answer:
        try:
            sent: Answer = pickle.load(pipe)
        except (EOFError, pickle.UnpicklingError):
            return task()
        return sent

    try:
        yield answer
    finally:
        pipe.close()
        with suppress(ProcessLookupError, ChildProcessError):  # where SIGCHLD is ignored, it is gone once it ends
            os.kill(process, signal.SIGKILL)
            os.waitpid(process, 0)


def _can_fork() -> bool:
    """Only on Linux, and without other threads, is it safe to go on in a forked process."""
    return sys.platform == "linux" and threading.active_count() == 1 and len(os.sched_getaffinity(0)) > 1


def _start(task: Callable[[], object]) -> tuple[int, BinaryIO] | None:
    """The copy's process number, and the pipe that its answer comes through."""
    reading, writing = os.pipe()
    try:
        process = os.fork()
        if process == 0:
            os.close(reading)
            _answer_and_end(task, writing)
    except OSError:
        os.close(reading)
        return None
    finally:
        os.close(writing)
    return process, os.fdopen(reading, "rb")


def _answer_and_end(task: Callable[[], object], pipe: int) -> NoReturn:
    """It ends without a word whatever happens, and runs none of the first process's clean-up."""
    try:
        with os.fdopen(pipe, "wb") as stream:
            pickle.dump(task(), stream)
    finally:
        os._exit(0)
