"""The tool as a child process. Each of the two ends when the other does, however that comes about."""
from __future__ import annotations

import contextlib
import os
import shutil
import signal
import subprocess
import sys
import threading
import warnings
import weakref
from io import BufferedReader
from typing import IO, Any, Mapping, Sequence, cast

import actorcps_tool
from numpy.typing import NDArray

from ._errors import Error, InputError, RunError
from ._frames import Frame, read_frame, write_frame

_BAD_INPUT = 2
_INTERRUPTED = 130
_PIPE_BYTES = 1 << 20

# The tool promises to stop within 5 s, having saved what it can.
_STOP_LIMIT_S = 5


class Engine:
    def __init__(self, arguments: Sequence[str], environment: Mapping[str, str] | None = None) -> None:
        # A notebook's standard error is no file that a child could write to.
        shares_stderr = sys.stderr is sys.__stderr__
        tool = find_tool()
        try:
            # In a session of its own, it does not get the Ctrl-C that is meant for something else in this program.
            process = subprocess.Popen(
                [tool, *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=None if shares_stderr else subprocess.PIPE,
                env=environment, start_new_session=True)
        except OSError as error:
            raise RunError(f"The tool {tool} cannot be started: {error}") from None

        self._process = process
        self._input = cast(IO[bytes], process.stdin)
        self._output = cast(BufferedReader, process.stdout)
        self._stop = weakref.finalize(self, _stop, process, os.getpid())
        self._relay = threading.Thread(target=_relay, args=(process.stderr, sys.stderr), daemon=True)
        self._relay.start()
        _widen(self._input)
        _widen(self._output)

    def send(self, kind: str, arrays: Mapping[str, NDArray[Any]] | None = None, **fields: Any) -> None:
        """If the tool has ended, the next `receive` says why."""
        with contextlib.suppress(OSError):
            write_frame(self._input, kind, arrays, **fields)

    def receive(self) -> Frame:
        frame = read_frame(self._output)
        if frame is None:
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._process.wait(_STOP_LIMIT_S)
            code = self._process.returncode
            how = f"was killed by signal {-code}" if code and code < 0 else f"ended with exit code {code}"
            raise RunError(f"The tool {how} before it had finished.")
        return frame

    def close(self, has_ended: bool = False) -> None:
        """Ends the tool and all that it started. One that has sent its last frame is left to exit by itself."""
        if has_ended:
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._process.wait(_STOP_LIMIT_S)
        self._stop()
        self._relay.join(1)


def failure_of(ended: Frame) -> Error:
    """The error that the tool's last frame stands for."""
    code = ended.fields["exit_code"]
    message = ended.fields.get("message", "The tool was interrupted." if code == _INTERRUPTED else "The tool has ended.")
    return InputError(message) if code == _BAD_INPUT else RunError(message)


def find_tool() -> str:
    """The program that $ACTORCPS_TOOL names, or else the tool of this wheel, or else the one on PATH."""
    named = os.environ.get("ACTORCPS_TOOL")
    if named:
        if found := shutil.which(named):
            return found
        warnings.warn(f"ACTORCPS_TOOL is {named}, which is no program, so it is passed over.")
    if found := actorcps_tool.find() or shutil.which("actorcps"):
        return found
    raise RunError("The tool actorcps was not found. Put it on PATH, or name it in ACTORCPS_TOOL.")


def _stop(process: subprocess.Popen[bytes], owner: int) -> None:
    # A forked copy of this program does not own the tool.
    if os.getpid() != owner:
        return

    # The end of its input would be enough, but such a copy may hold that pipe open.
    if sys.platform != "win32":
        process.terminate()
    for pipe in (process.stdout, process.stdin):
        with contextlib.suppress(OSError):
            cast(IO[bytes], pipe).close()
    try:
        process.wait(_STOP_LIMIT_S)
    except subprocess.TimeoutExpired:
        pass
    finally:
        _kill(process)


def _kill(process: subprocess.Popen[bytes]) -> None:
    """Ends what is left of the tool's process group, such as the workers of a client that has died."""
    if sys.platform == "win32":
        process.kill()
    else:
        with contextlib.suppress(OSError):
            os.killpg(process.pid, signal.SIGKILL)
    process.wait()


def _relay(source: IO[bytes] | None, target: IO[str]) -> None:
    if source is None:
        return
    with source:
        for line in source:
            # The tool would stall if nobody read on.
            with contextlib.suppress(OSError, ValueError):
                target.write(line.decode(errors="replace"))


def _widen(pipe: IO[bytes]) -> None:
    """A round of many offers then crosses without the two processes taking turns at every 64 KB."""
    if sys.platform == "linux" and sys.version_info >= (3, 10):
        import fcntl

        with contextlib.suppress(OSError):
            fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)
