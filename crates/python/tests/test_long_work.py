"""Long work reports its progress, lets other threads run, and stops."""

import signal
import subprocess
import sys
import threading

import numpy as np
import pytest
import sstdma

# With this effort, the search would go on for hours.
ENDLESS = {"algorithm": "optimize", "guard_slots": 3, "effort": 100_000}
TRAFFIC = np.random.default_rng(1).integers(0, 99, (30, 30)).tolist()


class Enough(Exception):
    pass


def test_progress_ends_at_1(oceans):
    shares = []
    sstdma.what_if(oceans, on_progress=shares.append)
    assert shares == sorted(shares) and shares[-1] == 1


def test_another_thread_runs_between_two_reports():
    counts, counted, is_over = [], [0], threading.Event()

    def count():
        while not is_over.wait(0.001):
            counted[0] += 1

    def hear(_share):
        counts.append(counted[0])
        if len(counts) == 4:
            raise Enough

    # A thread now gets the lock only when it is given up, and never by asking for it.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    threading.Thread(target=count).start()
    try:
        with pytest.raises(Enough):
            sstdma.solve(TRAFFIC, on_progress=hear, **ENDLESS)
    finally:
        is_over.set()
        sys.setswitchinterval(interval)
    assert len(counts) == 4 and counts[-1] > counts[0]


def test_ctrl_c_stops_it():
    # The handler is set anew, since a shell's background job starts with the signal ignored.
    code = f"""
import signal, sstdma
signal.signal(signal.SIGINT, signal.default_int_handler)
sstdma.solve({TRAFFIC}, on_progress=print, **{ENDLESS})"""
    with subprocess.Popen(
        [sys.executable, "-u", "-c", code], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as child:
        try:
            assert 0 <= float(child.stdout.readline()) < 1
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=60)[1].endswith("KeyboardInterrupt\n")
        finally:
            child.kill()
