"""Hosts one node's clients: `actorcps run fedavg --client-command "python3 -m actorcps.host my_model:make_client"`.

Words after the first name the files of the code, for the tool alone.
"""
from __future__ import annotations

import importlib
import importlib.util
import multiprocessing
import os
import queue
import signal
import sys
import threading
import traceback
from io import BufferedReader
from pathlib import Path
from types import ModuleType
from typing import IO

from ._client_command import split_reference
from ._clients import ClientHost, MakeClient
from ._errors import Error, InputError
from ._frames import Frame, read_frame, write_frame


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    reference = sys.argv[1]

    # The user's module may read the command line, and Ctrl-C is for the tool, which ends this process.
    del sys.argv[1:]
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    source, target = _take_standard_streams()
    requests: queue.SimpleQueue[Frame] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(source, requests), daemon=True).start()
    host = None
    while True:
        request = requests.get()
        try:
            host = host or ClientHost(_load(reference))
            answer = host.answer(request)
        except (Exception, SystemExit) as error:
            answer = Frame("error", {"message": _describe(error, request)}, {})
        sys.stdout.flush()
        write_frame(target, answer.kind, answer.arrays, **answer.fields)


def _take_standard_streams() -> tuple[BufferedReader, IO[bytes]]:
    """Keeps them for the frames. Whatever is printed, by Python or by a library in C, then goes to standard error."""
    source = os.fdopen(os.dup(0), "rb")
    target = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.stdout = sys.stderr

    # A forked worker of the user's that held the pipes would keep the tool from noticing the end of this process.
    if sys.platform != "win32":
        os.register_at_fork(after_in_child=lambda: _let_go(source, target))
    return source, target


def _let_go(*streams: IO[bytes]) -> None:
    for stream in streams:
        os.dup2(os.open(os.devnull, os.O_RDWR), stream.fileno(), inheritable=False)


def _listen(source: BufferedReader, requests: queue.SimpleQueue[Frame]) -> None:
    """Ends the process when the tool has gone, even in the middle of a long fit."""
    try:
        while frame := read_frame(source):
            requests.put(frame)
    except Error as error:
        print(error, file=sys.stderr, flush=True)
    finally:
        for child in multiprocessing.active_children():
            child.kill()
        os._exit(0)


def _load(reference: str) -> MakeClient:
    name, function = split_reference(reference)

    # A module that starts a run as it is imported would have each host start hosts of its own.
    os.environ["ACTORCPS_HOSTED_MODULE"] = name
    module = _import_file(Path(name).resolve()) if name.endswith(".py") else _import(name)
    found: MakeClient | None = getattr(module, function, None)
    if not callable(found):
        raise InputError(f"the module '{name}' has no function '{function}'.")
    return found


def _import(name: str) -> ModuleType:
    try:
        return importlib.import_module(name)
    except ModuleNotFoundError as error:
        if error.name and f"{name}.".startswith(f"{error.name}."):
            raise InputError(f"there is no module '{name}' in {os.getcwd()} or on Python's path.") from None
        raise


def _import_file(path: Path) -> ModuleType:
    """It finds the modules beside it, as a script does."""
    spec = importlib.util.spec_from_file_location(path.stem.replace(".", "_"), path)
    if not (spec and spec.loader and path.is_file()):
        raise InputError(f"there is no file {path}.")
    sys.path.insert(0, str(path.parent))
    module = importlib.util.module_from_spec(spec)
    sys.modules.setdefault(spec.name, module)
    spec.loader.exec_module(module)
    return module


def _describe(error: BaseException, request: Frame) -> str:
    """The user's own traceback, from the first frame that is theirs."""
    if isinstance(error, Error):
        return str(error)
    trace = error.__traceback__
    while trace and trace.tb_frame.f_globals.get("__package__") in (__package__, "importlib"):
        trace = trace.tb_next
    lines = traceback.format_exception(type(error), error, trace)
    return f"the client of device {request.fields['device']} raised an exception.\n{''.join(lines).rstrip()}"


if __name__ == "__main__":
    main()
