"""`vessel.ID.` before the name of an order or a signal says whose it is."""

from collections.abc import Sequence

from simulator.files.document import normal_word
from simulator.files.errors import InputError, one_of, suggestion

FIRST_VESSEL = "own"  # her id, unless the scenario gives her one


def full_name(vessel: str, name: str) -> str:
    return f"vessel.{vessel}.{name}"


def split_name(name: str) -> tuple[str, str]:
    """The vessel's id, which is empty for a bare name, and the rest."""
    if not isinstance(name, str) or not name.startswith("vessel."):
        return "", name
    vessel, _, bare = name.removeprefix("vessel.").partition(".")
    return (vessel, bare) if bare else ("", name)


def no_such_vessel(vessel: str, known: Sequence[str]) -> str:
    return (
        f"no vessel has the id '{vessel}'.{suggestion(vessel, known)} It must be {one_of(known)}."
    )


def echo_of(order: str) -> str:
    """The signal that shows an order's present value."""
    vessel, bare = split_name(order)
    return full_name(vessel, f"order.{bare}") if vessel else f"order.{bare}"


def chosen_vessel(option: str, ids: Sequence[str]) -> str:
    """By the --vessel option. Without it, the first."""
    vessel = normal_word(option) or ids[0]
    if vessel not in ids:
        raise InputError(f"--vessel {option}: {no_such_vessel(vessel, ids)}")
    return vessel
