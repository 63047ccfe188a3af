"""Clients whose answers can be worked out by hand, and some that break the rules."""
import multiprocessing
import os
import time

import numpy as np


class Constant:
    """Device d has d + 1 examples, and trains every weight to d."""

    def __init__(self, device, devices):
        self.device = device

    def get_parameters(self, config):
        return [np.zeros((2, 3), np.float32), np.zeros(4, np.float64), np.array(0, np.int64)]

    def fit(self, parameters, config):
        assert [(array.shape, array.dtype) for array in parameters] == [(own.shape, own.dtype) for own in self.get_parameters(config)]
        return [np.full_like(array, self.device) for array in parameters], self.device + 1, {}

    def evaluate(self, parameters, config):
        return (parameters[0][0, 0] - self.device) ** 2, self.device + 1, {}


class Accurate(Constant):
    def evaluate(self, parameters, config):
        return 1.0, self.device + 1, {"accuracy": self.device / 10}


class Regression:
    """It draws its data and its batches from NumPy's global generator, and it prints."""

    def __init__(self, device, devices, seed):
        self.x = np.random.normal(size=(50, 40))
        self.y = self.x @ np.random.default_rng(seed).normal(size=40)

    def get_parameters(self, config):
        return [np.random.normal(size=40).astype(np.float32)]

    def fit(self, parameters, config):
        print("fitting in round", config["round"])
        os.write(1, b"as a library in C prints\n")
        (weights,) = parameters
        for rows in np.random.permutation(50).reshape(5, 10):
            weights = weights - 0.1 * self.x[rows].T @ (self.x[rows] @ weights - self.y[rows]) / 10
        return [weights], 50, {}

    def evaluate(self, parameters, config):
        return np.mean((self.x @ parameters[0] - self.y) ** 2), 50, {}


class Counting(Constant):
    def fit(self, parameters, config):
        return [parameters[0] + 0.001, parameters[1], parameters[2] + 50], 1, {}


class FirstIsEmpty(Accurate):
    def fit(self, parameters, config):
        return super().fit(parameters, config) if self.device else (parameters, 0, {"loss": np.nan})

    def evaluate(self, parameters, config):
        return super().evaluate(parameters, config) if self.device else (np.nan, 0, {})


class Logged(Constant):
    def __init__(self, device, devices):
        super().__init__(device, devices)
        with open(os.environ["CLIENT_LOG"], "a") as log:
            print(device, os.getppid(), file=log)


class Unseeded(Constant):
    def fit(self, parameters, config):
        return [array + np.random.default_rng().random() for array in parameters], 1, {}


class Remembering(Constant):
    calls = 0

    def fit(self, parameters, config):
        self.calls += 1
        return [array + self.calls for array in parameters], 1, {}


class Raising(Constant):
    def fit(self, parameters, config):
        if (self.device, config["round"]) == (2, 2):
            return {}["no such key"]
        return super().fit(parameters, config)


class Misshapen(Constant):
    def fit(self, parameters, config):
        return [parameters[0].T, *parameters[1:]], 1, {}


class NotANumber(Constant):
    def fit(self, parameters, config):
        parameters[1][3] = np.nan if self.device == 1 else 0
        return parameters, 1, {}


class Diverging(Constant):
    def evaluate(self, parameters, config):
        return np.nan if (self.device, config["round"]) == (3, 2) else 1.0, 1, {}


class Exiting(Constant):
    """It leaves a worker behind, as a data loader would."""

    def fit(self, parameters, config):
        multiprocessing.Process(target=time.sleep, args=(600,)).start()
        os._exit(7)


class Endless(Constant):
    def fit(self, parameters, config):
        if config["round"] == 2:
            print("stuck", flush=True)
            time.sleep(600)
        return super().fit(parameters, config)
