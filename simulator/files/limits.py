"""How much a file may hold. Each is far above real use, and stated in docs/scenarios.md."""

LARGEST_FILE = 20_000_000  # bytes
DEEPEST = 40  # tables, lists or brackets within each other
LONGEST_TEXT, LONGEST_CONDITION, LONGEST_LIGHT = 20_000, 2_000, 500
LONGEST_RUN_S = 7 * 24 * 3600
MOST_EVENTS, MOST_CONDITIONAL_EVENTS = 10_000, 1_000
MOST_RULES = 500  # criteria, or pieces of advice
MOST_LOADINGS = MOST_PROCEDURES = MOST_STEPS = 50
MOST_POINTS = 100_000  # in one list
MOST_ICE_FEATURES = 2_000  # of one kind
MOST_FEATURES, MOST_CURRENTS = 50_000, 200  # of one kind, in an area
MOST_CURRENT_POINTS = 5_000  # of all together: each is measured against every cell
LONGEST_QUAYS_KM = 2_000
MOST_WINDING = 100  # a line's length, in spans of its own
MOST_OVERLAP = 1_000  # times that the boxes round an area's depths cover it
LARGEST_HEADER = 100_000_000  # bytes, of a recording
MOST_SIGNALS = 40_000
MOST_TRIALS = 100  # in a trials file
MOST_ROWS, MOST_COLUMNS, MOST_TITLE_ROWS = 500_000, 2_000, 100  # of a table
LONGEST_LOG_S = 12 * 3600

# By their keys, the lists that may not hold MOST_FEATURES tables or MOST_POINTS other values.
MOST_ENTRIES: dict[tuple[str, ...], int] = {
    ("event",): MOST_EVENTS,
    ("demonstration",): MOST_EVENTS,
    ("criterion",): MOST_RULES,
    **{("ice", kind): MOST_ICE_FEATURES for kind in ("zone", "ridge", "channel", "lead")},
    ("advice",): MOST_RULES,
    ("loading",): MOST_LOADINGS,
    ("procedure",): MOST_PROCEDURES,
    ("procedure", "step"): MOST_STEPS,
    ("current",): MOST_CURRENTS,
    # The room that the physics has. A test holds these to the schemas.
    **{
        ("vessel",): 23,
        ("vessel", "tug"): 4,
        ("traffic",): 128,
        ("zone",): 16,
        ("gate",): 16,
        ("tug",): 4,
    },
    **{("pod",): 6, ("shaft",): 6, ("thruster",): 6, ("generator",): 12},
}

TOO_DEEP = f"is nested more than {DEEPEST} deep."
