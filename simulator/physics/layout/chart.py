"""The layout of the area: its place on the earth, its depths, streams and obstacles."""

FLAT, SINUSOIDAL, CONFORMAL = range(3)  # an area with no origin is flat: its north never leans


class Grid:
    """Where the middle of its first cell lies. Rows run north, and columns east."""

    north: float
    east: float
    cell: float
    rows: int
    columns: int


class Globe:
    projection: int
    latitude: float  # of the origin
    longitude: float
    conformal_latitude: float
    meridian_radius: float
    normal_radius: float


class Branch:
    """A box round some edges between depths. A leaf is one edge: the diagonal of its box."""

    south: float
    west: float
    north: float
    east: float
    least: float  # depth, beside any edge in it
    following: int  # the next branch that does not lie in it
    rises: int  # the edge runs north-east
    to_the_south: float  # the depth on that side of it


class Tree:
    """Where it lies among the branches."""

    first: int
    stop: int


class Obstacle:
    """A piece of quay or shore between two ends; or a fender or buoy, with both ends alike."""

    kind: int
    north: float
    east: float
    end_north: float
    end_east: float
    # A fender's height, a buoy's radius, a bridge's clearance, or how far a quay's fenders stand
    # out, which is −1 if it is no berth.
    size: float


class Chart:
    globe: Globe
    contours: Tree
    coverage: Tree  # as depths: 1 within it, and 0 beyond
    depth_grid: Grid
    stream_grid: Grid
    obstacle_grid: Grid
