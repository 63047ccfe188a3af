"""If either side dies or is interrupted, the other ends too. The processes are found through /proc."""
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")

PATIENCE_S = 60
PROGRAMS = {
    "client": "actorcps.run('fedavg', client='clients:Endless', policies='hybrid', settings={'devices': 1}, nodes=1)",
    "policy": "actorcps.run('control', rounds=10**6, policies=lambda r: (r.number == 2 and print('stuck', flush=True)) or r.age)",
    "env": "env = actorcps.Env('control'); print('stuck', flush=True)\nwhile True: env.reset()",
}


def status_of(pid):
    """The state and the parent, or None for a process that is gone."""
    try:
        state, parent, *_ = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
        return None if state == "Z" else (state, int(parent))
    except OSError:
        return None


def descendants(pid):
    children = [int(name) for name in os.listdir("/proc") if name.isdigit() and (status_of(name) or (0, 0))[1] == pid]
    return children + [further for child in children for further in descendants(child)]


@pytest.mark.parametrize("program", PROGRAMS)
@pytest.mark.parametrize("victim, blow, last_words", [
    ("python", signal.SIGKILL, ""), ("python", signal.SIGINT, "KeyboardInterrupt"), ("tool", signal.SIGKILL, "killed by signal 9")])
def test_no_process_is_left(program, victim, blow, last_words, tmp_path):
    code = f"import actorcps, signal\nsignal.signal(signal.SIGINT, signal.default_int_handler)\n{PROGRAMS[program]}"
    environment = {**os.environ, "TMPDIR": str(tmp_path)}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen([sys.executable, "-c", code], text=True, env=environment, **pipes) as python:
        try:
            assert any(line.startswith("stuck") for line in python.stdout)
            started = descendants(python.pid)
            os.kill(python.pid if victim == "python" else started[0], blow)

            assert last_words in python.communicate(timeout=PATIENCE_S)[0]
        finally:
            python.kill()

    deadline = time.monotonic() + PATIENCE_S
    while any(map(status_of, started)) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not any(map(status_of, started))
