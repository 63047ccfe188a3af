"""Scenarios that take a moment, in which the blocks are scarce."""
DIGITS = {"data.set": "synthetic", "data.samples": 400, "data.test_samples": 100, "data.side": 8, "model.hidden": [16]}

SMALL = {
    "control": {"devices": 12, "radio.blocks_per_slot": 1},
    "demand-response": {"devices": 300, "radio.interval_s": 0.01},
    "edge-learning": {**DIGITS, "devices": 4, "radio.interval_s": 0.005},
    "federated": {**DIGITS, "devices": 5, "radio.interval_s": 0.03},
}

LOSS = [{"kind": "loss", "probability": 0.2}]


def ratio(round):
    return round.utility / round.blocks
