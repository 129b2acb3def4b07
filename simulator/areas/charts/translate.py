"""Turns a chart's objects, or any few of them, into the tables of an area."""

import numpy as np
import shapely

from simulator.areas.charts import marks
from simulator.areas.charts.account import Account
from simulator.areas.charts.bridges import add_bridges
from simulator.areas.charts.buoyage import buoyage_of
from simulator.areas.charts.classes import name_of
from simulator.areas.charts.dangers import add_dangers
from simulator.areas.charts.features import Feature
from simulator.areas.charts.ground import add_ground
from simulator.areas.charts.sheet import Sheet, is_area
from simulator.areas.charts.works import add_works, take_works
from simulator.areas.drafting import Draft

_ONLY_AS_AREAS = ("DEPARE", "DRGARE", "UNSARE", "M_COVR")


def add_features(draft: Draft, features: list[Feature], account: Account) -> None:
    """Every feature ends in the account. A buoyage that the draft has already is kept."""
    features = placed(features, account)
    if "buoyage" not in draft.tables:
        draft.tables["buoyage"] = buoyage_of(features, draft.projection, account)
    sheet = Sheet([each for each in features if each.code not in marks.CODES], draft.projection)
    account.take(name_of("M_NSYS"), len(sheet.take("M_NSYS")))
    works = take_works(sheet)
    ground = add_ground(draft, sheet, [each.shape for each in works if is_area(each)], account)
    add_dangers(draft, sheet, ground, account)
    add_works(draft, works, sheet.take("BERTHS"), ground, account)
    add_bridges(draft, sheet, ground, [e.shape for e in works if e.code == "PYLONS"], account)
    marks.add_marks(draft, [each for each in features if each.code in marks.CODES], account)
    for each in sorted(sheet.unused, key=lambda each: name_of(each.code)):
        why = " that have no outline" if each.code in _ONLY_AS_AREAS else ""
        account.leave_out(name_of(each.code) + why)


def placed(features: list[Feature], account: Account) -> list[Feature]:
    """Those that have a place on the globe."""
    kept = []
    for each in features:
        degrees = np.abs(shapely.get_coordinates(each.shape))
        if len(degrees) and (degrees <= (360.0, 90.0)).all():
            kept.append(each)
        else:
            grouping = each.code.startswith("C_")  # it never has one
            account.leave_out(name_of(each.code) + ("" if grouping else " with no usable position"))
    return kept
