"""The processor time of a particle step with the adapter, over that of code_saturne's own model."""

import resource

from flows import (
    CHANNEL,
    DEVELOPED_STEP,
    MIDDLE,
    SAND,
    STIRRED,
    developed_channel,
    drops,
    half_channel,
    wide_box,
)
from saturne import Run, solve

COUNT, STEPS, REPEATS = 20000, 50, 5


def seconds(settings: dict[str, object], restart: Run | None) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    solve(half_channel() if restart else wide_box(), settings, restart=restart)
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before


def compare(title: str, settings: dict[str, object], restart: Run | None = None) -> None:
    variants = [{"count": 1, "is_stock": 1}, {"count": COUNT, "is_stock": 1}, {"count": COUNT}]
    times = [[seconds(settings | variant, restart) for variant in variants] for _ in range(REPEATS)]
    flow, own, ours = map(min, zip(*times, strict=True))
    print(
        f"{title}: {(ours - flow) / (own - flow):.2f} times its {1e6 * (own - flow) / COUNT / STEPS:.2f} µs"
    )


if __name__ == "__main__":
    compare("Sand in stirred water", STIRRED | SAND | MIDDLE | {"dt": 0.02, "last_step": STEPS})
    channel = CHANNEL | drops(20) | {"last_step": DEVELOPED_STEP + STEPS, "starts_without_particles": 1}
    compare("Drops in a channel, at a step of t+ 10", channel, developed_channel())
