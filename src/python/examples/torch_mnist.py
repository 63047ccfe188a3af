"""A convolutional network in PyTorch, trained by federated averaging over the emulated uplink.

It needs MNIST, from `actorcps data fetch mnist`.
"""
import functools
import gzip
import os
from pathlib import Path

import numpy as np
import torch
from torch import nn

import actorcps

MNIST = Path(os.environ.get("ACTORCPS_DATA", Path.home() / ".cache" / "actorcps")) / "mnist"


@functools.cache
def read(name, header_bytes):
    return np.frombuffer(gzip.decompress((MNIST / f"{name}-ubyte.gz").read_bytes()), np.uint8, offset=header_bytes)


def share_of(part, device, devices):
    images = read(f"{part}-images-idx3", 16).reshape(-1, 1, 28, 28)[device::devices]
    labels = read(f"{part}-labels-idx1", 8)[device::devices]
    return (torch.tensor(images) / 255 - 0.13) / 0.31, torch.tensor(labels).long()


class Client:
    def __init__(self, device, devices):
        self.train = share_of("train", device, devices)
        self.test = share_of("t10k", device, devices)
        self.model = nn.Sequential(
            nn.Conv2d(1, 8, 5), nn.MaxPool2d(2), nn.ReLU(),
            nn.Conv2d(8, 16, 5), nn.MaxPool2d(2), nn.ReLU(),
            nn.Flatten(), nn.Linear(256, 64), nn.ReLU(), nn.Linear(64, 10))

    def get_parameters(self, config):
        return [tensor.numpy() for tensor in self.model.state_dict().values()]

    def set_parameters(self, parameters):
        self.model.load_state_dict(dict(zip(self.model.state_dict(), map(torch.from_numpy, parameters))))

    def fit(self, parameters, config):
        self.set_parameters(parameters)
        images, labels = self.train

        # The optimiser is made anew and the order drawn from PyTorch's generator, which is seeded for each call.
        optimiser = torch.optim.SGD(self.model.parameters(), lr=config["local_rate"], momentum=0.9)
        for _ in range(config["local_epochs"]):
            for batch in torch.randperm(len(labels)).split(config["local_batch"]):
                optimiser.zero_grad()
                nn.functional.cross_entropy(self.model(images[batch]), labels[batch]).backward()
                optimiser.step()
        return self.get_parameters(config), len(labels), {}

    def evaluate(self, parameters, config):
        self.set_parameters(parameters)
        images, labels = self.test
        with torch.no_grad():
            scores = self.model(images)
        accuracy = (scores.argmax(1) == labels).double().mean()
        return float(nn.functional.cross_entropy(scores, labels)), len(labels), {"accuracy": float(accuracy)}


def make_client(device, devices):
    return Client(device, devices)


def train(nodes=None):
    settings = {"devices": 20, "scheduler.max_grants": 5, "training.local_batch": 32, "training.local_rate": 0.03, "targets": [0.98]}
    return actorcps.run("fedavg", client=f"{__file__}:make_client", policies="hybrid:int8", rounds=12, settings=settings, nodes=nodes)


if __name__ == "__main__":
    print(train())
