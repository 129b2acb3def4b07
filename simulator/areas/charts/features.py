"""One object of a chart, in the terms of S-57, whatever file it came from."""

from dataclasses import dataclass, field
from typing import Any

from shapely import Geometry


@dataclass(frozen=True, eq=False)
class Feature:
    """The class and the attributes are acronyms in capitals, an inland chart's too.

    A value is an int, a float, a str, or a tuple of ints for a list such as COLOUR. One that is not
    known is absent. The shape is in longitude and latitude, and a sounding has its depth as z.
    """

    code: str
    shape: Geometry
    attributes: dict[str, Any] = field(default_factory=dict)
