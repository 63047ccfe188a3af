"""The uplink and the three ranking policies, on whole arrays."""
import numpy as np

BUDGET = 30_000  # RBs a round: 15 a slot, 2,000 slots
RB_SYMBOLS = 90.0  # 0.5 ms x 180 kHz


def blocks_needed(bits: float, gain: np.ndarray) -> np.ndarray:
    return np.ceil(bits / (RB_SYMBOLS * np.log2(1 + gain)))


def allocate(policy: str, gain: np.ndarray, utility: np.ndarray, blocks: np.ndarray) -> np.ndarray:
    """Indices granted: walk the ranking, and pass over whatever no longer fits."""
    if policy == "unlimited":
        return np.arange(len(gain))
    score = gain if policy == "channel" else utility if policy == "utility" else utility / blocks
    waiting = np.argsort(-score, kind="stable")
    granted, left = [waiting[:0]], BUDGET
    while len(waiting := waiting[blocks[waiting] <= left]):
        used = np.cumsum(blocks[waiting])
        fit = np.searchsorted(used, left, "right")
        granted.append(waiting[:fit])
        left -= used[fit - 1]
        waiting = waiting[fit:]
    return np.concatenate(granted)
