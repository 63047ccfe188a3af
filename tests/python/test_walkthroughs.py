"""Follows each walk-through in an empty folder: saves its files, runs its commands, and looks for the output that it shows."""
import contextlib
import os
import re
import signal
import socket
import subprocess
import sys
from pathlib import Path

import pytest

FOLDER = Path(__file__).parents[2] / "docs" / "walkthroughs"
BLOCK = re.compile(r"^```(\w+)(?: file=(\S+))?\n(.*?)^```", re.MULTILINE | re.DOTALL)
SHOWN_ADDRESS = "127.0.0.1:2552"


def free_address():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return f"127.0.0.1:{probe.getsockname()[1]}"


def run(commands, folder):
    programs = [os.path.dirname(os.environ["ACTORCPS_TOOL"]), os.path.dirname(sys.executable)]
    script = f'PATH="{os.pathsep.join(programs)}:$PATH"\n' + commands.replace(SHOWN_ADDRESS, free_address())
    with subprocess.Popen(["bash", "-ec", script], cwd=folder, stdout=subprocess.PIPE, encoding="utf-8", start_new_session=True) as shell:
        try:
            output, _ = shell.communicate(timeout=240)
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(shell.pid, signal.SIGKILL)
    assert shell.returncode == 0, commands
    return output


@pytest.mark.parametrize("name", ["meters", "python", "cluster"])
def test_it_goes_as_it_says(name, tmp_path):
    output, shown = "", 0
    for language, file, text in BLOCK.findall((FOLDER / f"{name}.md").read_text(encoding="utf-8")):
        if file:
            (tmp_path / file).write_text(text, encoding="utf-8")
        elif language == "sh":
            output = run(text, tmp_path)
        else:
            assert set(text.splitlines()) <= set(output.splitlines()), output
            shown += 1

    assert shown >= 2
