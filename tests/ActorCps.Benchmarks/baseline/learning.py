"""Edge and federated learning of the 784-64-10 network: the test accuracy of each round."""
import gzip
import os
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from radio import allocate, blocks_needed

DEVICES, BATCH, WEIGHTS = 10, 512, 50_890
MNIST = Path(os.environ.get("ACTORCPS_DATA", Path.home() / ".cache" / "actorcps")) / "mnist"
Layers = list[np.ndarray]


def load(part: str) -> tuple[np.ndarray, np.ndarray]:
    def read(name: str, header: int) -> np.ndarray:
        return np.frombuffer(gzip.decompress((MNIST / f"{part}-{name}-ubyte.gz").read_bytes()), np.uint8, offset=header)

    return read("images-idx3", 16).reshape(-1, 784).astype("f") / 255, read("labels-idx1", 8).astype(int)


def owners(rng: np.random.Generator, labels: np.ndarray) -> np.ndarray:
    """90% of the 6s and 9s go to devices 0 and 1; everything else is spread evenly."""
    rare = np.isin(labels, (6, 9)) & (rng.random(len(labels)) < 0.9)
    return np.where(rare, rng.integers(0, 2, len(labels)), rng.integers(0, DEVICES, len(labels)))


class Network:
    def __init__(self, rng: np.random.Generator) -> None:
        def he(fan_in: int, fan_out: int) -> np.ndarray:
            return (rng.normal(size=(fan_in, fan_out)) * np.sqrt(2 / fan_in)).astype("f")

        self.layers = [he(784, 64), np.zeros(64, "f"), he(64, 10), np.zeros(10, "f")]
        self.velocity = [np.zeros_like(layer) for layer in self.layers]

    def forward(self, x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        w1, b1, w2, b2 = self.layers
        hidden = np.maximum(x @ w1 + b1, 0)
        logits = hidden @ w2 + b2
        odds = np.exp(logits - logits.max(1, keepdims=True))
        return hidden, odds / odds.sum(1, keepdims=True)

    def gradient(self, x: np.ndarray, y: np.ndarray) -> Layers:
        hidden, error = self.forward(x)
        error[np.arange(len(y)), y] -= 1
        error /= len(y)
        back = (error @ self.layers[2].T) * (hidden > 0)
        return [x.T @ back, back.sum(0), hidden.T @ error, error.sum(0)]

    def step(self, gradient: Layers, rate: float) -> None:
        for layer, velocity, change in zip(self.layers, self.velocity, gradient):
            velocity *= 0.9
            velocity += change
            layer -= rate * velocity

    def accuracy(self, x: np.ndarray, y: np.ndarray) -> float:
        return float((self.forward(x)[1].argmax(1) == y).mean())


def edge(policy: str, seed: int, rounds: int = 35) -> Iterator[tuple[float, int]]:
    (x, y), test = load("train"), load("t10k")
    rng, channel = np.random.default_rng([seed, 0]), np.random.default_rng([seed, 1])
    owner, net, collected = owners(rng, y), Network(rng), np.zeros(len(y), bool)
    for _ in range(rounds):
        offered = rng.permutation(np.flatnonzero(~collected))
        gain = channel.rayleigh(1, DEVICES)[owner[offered]]
        loss = -np.log(net.forward(x)[1][offered, y[offered]] + 1e-12)
        granted = allocate(policy, gain, loss, blocks_needed(785 * 8, gain))
        collected[offered[granted]] = True
        for _ in range(20):
            order = rng.permutation(np.flatnonzero(collected))
            for start in range(0, len(order), BATCH):
                batch = order[start : start + BATCH]
                net.step(net.gradient(x[batch], y[batch]), 0.01)
        yield net.accuracy(*test), len(granted)


def federated(policy: str, seed: int, rounds: int = 100, rate: float = 0.1) -> Iterator[tuple[float, int]]:
    (x, y), test = load("train"), load("t10k")
    rng = np.random.default_rng(seed)
    owner, net = owners(rng, y), Network(rng)
    shards = [np.flatnonzero(owner == device) for device in range(DEVICES)]
    sizes = np.array([len(shard) for shard in shards], float)
    for _ in range(rounds):
        gain = rng.rayleigh(1, DEVICES)
        batches = [rng.choice(shard, BATCH, replace=False) for shard in shards]
        gradients = [net.gradient(x[batch], y[batch]) for batch in batches]
        utility = sizes**2 * [sum(np.vdot(part, part) for part in gradient) for gradient in gradients]
        granted = allocate(policy, gain, utility, blocks_needed(WEIGHTS * 32, gain))
        if len(granted):
            share = sizes / sizes[granted].sum()
            net.step([sum(float(share[j]) * gradients[j][i] for j in granted) for i in range(4)], rate)
        yield net.accuracy(*test), len(granted)
