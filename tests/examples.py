import os

from hypothesis import HealthCheck, Phase, settings


def examples(count):
    """With ICEHELM_EXAMPLES=20, twenty times as many are tried. Shrinking would take minutes."""
    count *= int(os.environ.get("ICEHELM_EXAMPLES", "1"))
    return settings(
        max_examples=count, suppress_health_check=list(HealthCheck), phases=[Phase.generate]
    )
