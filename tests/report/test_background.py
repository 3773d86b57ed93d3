"""The second process of a build: what it does, and what is said when it fails."""

import multiprocessing
import os
import threading
import time

import pytest

from hullgeo.report import background
from hullgeo.report.background import Background, second_process


def process_id(_):
    return os.getpid()


@pytest.mark.slow
def test_one_copy_is_used_and_it_ends_with_the_innermost_block():
    with second_process(2):
        for _ in range(2):
            with second_process(2):
                work = Background([1, 2, 3])
                assert [work.begin(list.pop)() for _ in range(2)] == [3, 2]
                assert work.begin(lambda _: os.getpid())() != os.getpid()
                with pytest.raises(ZeroDivisionError):
                    work.begin(lambda _: 1 / 0)()
                assert work.notices == []
            assert multiprocessing.active_children() == []


@pytest.mark.slow
def test_the_first_process_takes_shared_work_that_the_second_has_not_begun():
    with second_process(2):
        work = Background(None)
        work.begin(lambda _: time.sleep(60))
        assert (
            work.begin(lambda _, more: os.getpid() + more, 1, is_shared=True)() == os.getpid() + 1
        )


class Unreadable:
    """It fails to unpickle, as a class of the user's own script does in another process."""

    def __reduce__(self):
        return getattr, (int, "absent")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("worker", "cause"),
    [(None, "ended unexpectedly"), (threading.Lock(), "cannot pickle"), (Unreadable(), "absent")],
    ids=["dies", "is not sent", "is not received"],
)
def test_a_failure_is_told_once_and_the_work_is_done(worker, cause):
    first = os.getpid()

    def survive_only_in_the_first(_):
        return "done" if os.getpid() == first else os._exit(1)

    with second_process(2):
        work = Background(worker)
        waits = [work.begin(survive_only_in_the_first) for _ in range(2)]
        assert [wait() for wait in waits] == ["done", "done"]
        assert work.begin(process_id)() == first
    assert len(work.notices) == 1 and cause in work.notices[0]


@pytest.mark.parametrize("reason", ["one worker", "a daemon", "no semaphores"])
def test_where_there_can_be_no_second_process_nothing_is_said(monkeypatch, reason):
    def refuse(_):
        assert reason == "no semaphores"
        raise OSError

    monkeypatch.setattr(background, "process_pool", refuse)
    monkeypatch.setattr(multiprocessing.current_process(), "daemon", reason == "a daemon")
    with second_process(1 if reason == "one worker" else 2):
        work = Background(None)
        assert (work.begin(process_id)(), work.notices) == (os.getpid(), [])
