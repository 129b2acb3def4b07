"""How files give places: in metres north and east, or in degrees."""

from typing import Annotated

from pydantic import Field

from simulator.files.limits import MOST_POINTS

FURTHEST_M = 1_000_000
Position = Annotated[float, Field(ge=-FURTHEST_M, le=FURTHEST_M)]
Bearing = Annotated[float, Field(ge=-360, le=360)]
Latitude = Annotated[float, Field(ge=-85, le=85)]
Longitude = Annotated[float, Field(ge=-180, le=180)]
Width = Annotated[float, Field(ge=2, le=50_000)]
Point = Annotated[
    list[Position], Field(min_length=2, max_length=2, description="a point, as [north_m, east_m]")
]
Path = Annotated[
    list[Point],
    Field(
        min_length=2,
        max_length=MOST_POINTS,
        description="two or more points, as [[0, 0], [900, 50]]",
    ),
]
Outline = Annotated[
    list[Point],
    Field(
        min_length=3,
        max_length=MOST_POINTS,
        description="three or more points, each as [north_m, east_m]",
    ),
]
