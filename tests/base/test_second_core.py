"""Half of a calculation goes to a copy of the process, and only where that is safe."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from hullgeo.base import second_core
from hullgeo.base.second_core import forking_allowed, in_two_halves

pytestmark = pytest.mark.filterwarnings("ignore:.*multi-threaded.*fork:DeprecationWarning")
FORKS = sys.platform == "linux"


def squares(items):
    return [(item**2, os.getpid()) for item in items]


@pytest.fixture
def may_fork(monkeypatch):
    """The test runner has threads of its own, and may have one core."""
    monkeypatch.setattr(second_core, "_is_worth_forking", lambda: True)


def test_the_results_come_back_in_order_from_two_processes(may_fork):
    values, processes = zip(*in_two_halves(squares, range(7), 4), strict=True)
    assert values == (0, 1, 4, 9, 16, 25, 36)
    assert len(set(processes)) == 1 + FORKS


def test_few_items_stay_in_this_process(may_fork):
    assert in_two_halves(squares, [2, 3], 4) == [(4, os.getpid()), (9, os.getpid())]


@pytest.mark.parametrize("items", [[0, 1], [1, 0]])
def test_an_error_in_either_half_is_raised_here_and_printed_nowhere(may_fork, capfd, items):
    with pytest.raises(ZeroDivisionError):
        in_two_halves(lambda some: [1 / each for each in some], items, 2)
    assert capfd.readouterr().err == ""


def test_the_half_of_a_copy_that_dies_is_done_here(may_fork):
    parent = os.getpid()

    def work(items):
        return list(items) if os.getpid() == parent else os._exit(1)

    assert in_two_halves(work, [1, 2, 3], 2) == [1, 2, 3]


def test_both_halves_are_done_here_if_the_system_refuses_a_copy(may_fork, monkeypatch):
    def refuse():
        raise BlockingIOError

    monkeypatch.setattr(os, "fork", refuse, raising=False)
    assert in_two_halves(squares, [2, 3], 2) == [(4, os.getpid()), (9, os.getpid())]


def test_neither_a_users_program_nor_one_with_threads_is_forked():
    here = {os.getpid()}
    assert {process for _, process in in_two_halves(squares, range(4), 2)} == here
    with forking_allowed(), ThreadPoolExecutor(1) as pool:
        pool.submit(int).result()
        assert {process for _, process in in_two_halves(squares, range(4), 2)} == here


def test_a_half_is_not_halved_again(may_fork):
    found = in_two_halves(lambda some: in_two_halves(squares, some, 2), range(8), 2)
    assert len({process for _, process in found}) == 1 + FORKS
