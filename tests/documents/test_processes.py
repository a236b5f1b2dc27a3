import os
from operator import methodcaller

import pytest

from eigendrill.documents import processes


@pytest.mark.parametrize(
    ("cores", "seconds_alone", "items", "elsewhere"),
    [(2, 0, 16, True), (2, 0, 15, False), (2, 1e9, 99, False), (1, 0, 99, False)],
)
def test_processes_start_only_where_they_pay(monkeypatch, cores, seconds_alone, items, elsewhere):
    monkeypatch.setattr(processes, "usable_cores", lambda: cores)
    with processes.Workers(seconds_alone) as workers:
        ids = list(workers.map(methodcaller("__call__"), [os.getpid] * items))
    assert [pid != os.getpid() for pid in ids] == [elsewhere] * items
