"""A policy of our own, beside two that are built in."""
import actorcps


def aged(round):
    """Utility per block, times the rounds that the device has waited."""
    return round.age * round.utility / round.blocks


if __name__ == "__main__":
    result = actorcps.run("control", policies=["utility", "hybrid", aged], seeds=5, rounds=200)
    print(result)
