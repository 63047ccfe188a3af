"""Any scenario as an environment for reinforcement learning."""
from __future__ import annotations

import importlib
import math
import warnings
from typing import Any, Iterable, Mapping

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arguments import PathLike, Settings, option, scenario_arguments
from ._engine import Engine, failure_of
from ._errors import InputError, ResultWarning, RunError
from ._frames import Frame
from ._policies import checked_scores

Observation = dict[str, NDArray[np.float64]]

_OBSERVED = ("offers", "utility", "blocks", "bits", "gain", "age", "since_grant", "average_bits")
_SEEDS = 2_000_000_001


def _find_gymnasium() -> Any:
    try:
        return importlib.import_module("gymnasium")
    except ImportError:
        return None


_gymnasium = _find_gymnasium()
_Base: Any = _gymnasium.Env if _gymnasium else object


class Env(_Base):  # type: ignore[misc]
    """A step is a round. The action is a score for each device, of which only the order counts, so every action is feasible.

    The reward is the round's goal, signed so that more is better. An episode is truncated after its last round, and terminated if it
    converges or diverges before. The arguments are those of `run`. It is a `gymnasium.Env` where Gymnasium is installed.
    """

    metadata: dict[str, Any] = {"render_modes": []}

    def __init__(
        self,
        scenario: PathLike,
        *,
        rounds: int | None = None,
        settings: Settings | None = None,
        faults: Iterable[Settings] = (),
        plugins: Iterable[PathLike] = (),
        render_mode: None = None,
    ) -> None:
        if render_mode is not None:
            raise InputError("This environment draws nothing, so render_mode must be None.")
        self._arguments = ["env", *scenario_arguments(scenario, settings, faults, plugins, timeout=None), *option("--rounds", rounds)]
        self._engine: Engine | None = None
        self._observation: Observation | None = None
        self._seeds: np.random.Generator | None = None
        self._lowest_reward = math.inf

        ready = self._start().fields
        self.devices: int = ready["devices"]
        self.rounds: int = ready["rounds"]
        self.goal: str = ready["goal"]
        self._first_seed: int = ready["seed"]
        self._sign = -1.0 if ready["lower_is_better"] else 1.0
        for text in ready["warnings"]:
            warnings.warn(text, ResultWarning, stacklevel=2)

        if _gymnasium:
            spaces = _gymnasium.spaces
            largest = np.finfo(np.float64).max
            self.observation_space = spaces.Dict({name: spaces.Box(0, largest, (self.devices,), np.float64) for name in _OBSERVED})
            self.action_space = spaces.Box(-1, 1, (self.devices,), np.float32)

    def reset(self, *, seed: int | None = None, options: Mapping[str, Any] | None = None) -> tuple[Observation, dict[str, Any]]:
        """Starts the run of this seed. Without one, the first episode has the scenario's, and each later one a seed drawn from the last."""
        if options:
            raise InputError("reset takes no options. Give settings and faults to Env.")
        if seed is not None and (not isinstance(seed, (int, np.integer)) or seed < 0):
            raise InputError(f"The seed must be a whole number from 0, and is {seed!r}.")
        if _gymnasium:
            super().reset(seed=None if seed is None else int(seed))
        if self._engine is None:
            self._start()

        run_seed = self._choose_seed(seed)
        step = self._exchange("reset", seed=run_seed)
        self._lowest_reward = math.inf
        self._observation = step.arrays
        return step.arrays, {"seed": run_seed, **step.fields}

    def step(self, action: ArrayLike) -> tuple[Observation, float, bool, bool, dict[str, Any]]:
        """Grants from the highest score down. After the last round there is nothing new to see, so the observation is repeated."""
        if self._observation is None:
            raise RunError("No episode is under way. Call reset first.")
        try:
            scores = checked_scores(action, self.devices, "a device", lambda device: f"device {device}")
        except InputError as error:
            raise InputError(f"The action has {error}") from None

        last = self._observation
        _, info, arrays = self._exchange("scores", {"scores": scores})
        info["goal"] = float(arrays.pop("goal")[0])
        status = info.get("status")
        self._observation = None if status else arrays
        observation = {name: array.copy() for name, array in last.items()} if status else arrays
        return observation, self._reward(info["goal"]), status in ("converged", "diverged"), status == "completed", info

    def close(self) -> None:
        """Ends the tool. A later `reset` starts it again."""
        engine, self._engine = self._engine, None
        self._observation = None
        if engine:
            engine.close()

    def __enter__(self) -> Env:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _start(self) -> Frame:
        self._engine = Engine(self._arguments)
        return self._exchange(kind=None)

    def _exchange(self, kind: str | None, arrays: Mapping[str, NDArray[Any]] | None = None, **fields: Any) -> Frame:
        assert self._engine
        try:
            if kind:
                self._engine.send(kind, arrays, **fields)
            answer = self._engine.receive()
            if answer.kind == "ended":
                raise failure_of(answer)
            return answer
        except BaseException:
            # After Ctrl-C, half a frame may be left in a pipe.
            self.close()
            raise

    def _choose_seed(self, seed: int | None) -> int:
        if seed is None and self._seeds is not None:
            return int(self._seeds.integers(_SEEDS))
        seed = self._first_seed if seed is None else int(seed)
        self._seeds = np.random.default_rng(seed)
        return seed % _SEEDS

    def _reward(self, goal: float) -> float:
        """A goal that has diverged would poison a learner, so it counts as the episode's worst."""
        if not math.isfinite(goal):
            return self._lowest_reward if math.isfinite(self._lowest_reward) else 0.0
        self._lowest_reward = min(self._lowest_reward, self._sign * goal)
        return self._sign * goal


if _gymnasium:
    _gymnasium.register("ActorCps-v0", entry_point="actorcps:Env")
