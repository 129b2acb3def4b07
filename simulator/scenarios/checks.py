"""What is wrong with a scenario whose figures are each in range but do not fit together."""

from simulator.files.document import Document
from simulator.files.errors import one_of
from simulator.files.schema import normal_choice
from simulator.physics.layout.deck import LINE_ENDS
from simulator.scenarios.schema import Listed, ScenarioFile

_RESERVED = (*LINE_ENDS, "none")  # words that orders and signals offer beside the ids


def check_ids(document: Document, file: ScenarioFile) -> None:
    for key, tables in file.course:
        ids = [table.id for table in tables]
        for index, name in enumerate(ids):
            if name in ids[:index]:
                raise document.error(
                    [key, index, "id"], "is used twice. Give each an id of its own."
                )
    # As a word, a_b is the same as a-b.
    taken = {normal_choice(table.id) for table in file.traffic}
    for listed in file.listed if file.vessel else ():
        name = normal_choice(listed.start.id)
        if name in _RESERVED:
            raise document.error(listed.path_to("id"), f"may not be {one_of(_RESERVED)}.")
        if name in taken:
            problem = f"'{listed.start.id}' is another ship's id too. Give each an id of her own."
            raise document.error(listed.path_to("id"), problem)
        taken.add(name)


def check_plant(document: Document, listed: Listed, sets: int) -> None:
    plant = listed.plant
    for key, numbers in (("run", plant.run), ("stop", plant.stop)):
        if max(numbers, default=1) > sets:
            problem = f"her generators are numbered from 1 to {sets}."
            raise document.error(listed.path_to("plant", key), problem)
    at = listed.path_to("plant", "stop")
    if both := set(plant.run) & set(plant.stop):
        raise document.error(at, f"generator {min(both)} is also told to run.")
    if len(set(plant.stop)) == sets:
        raise document.error(at, "must leave one set. An event can trip it.")
