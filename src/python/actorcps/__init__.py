"""Goal-oriented uplink scheduling, emulated bit for bit.

The engine is the tool `actorcps`. This package starts it as a child process, and talks to it through pipes.
"""
from ._env import Env
from ._errors import Error, InputError, ResultWarning, RunError
from ._experiments import run, sweep
from ._policies import Round
from ._results import Result, SweepResult

__all__ = ["Env", "Error", "InputError", "Result", "ResultWarning", "Round", "RunError", "SweepResult", "run", "sweep"]
