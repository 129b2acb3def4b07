"""The published figures that the models are held against, and that some were fitted to."""

# Arc7: the manoeuvring booklet in Tulchinsky, Ekspluatatsiya morskogo transporta 2020, No. 3.
# Illegible entries are left out.
ARC7_SPEEDS_KN = {
    "loaded": {"full-sea-ahead": 20.0, "full-ahead": 14.4, "half-ahead": 11.6, "slow-ahead": 8.5},
    "ballast": {
        "full-sea-ahead": 21.4,
        "full-ahead": 15.3,
        "half-ahead": 12.0,
        "slow-ahead": 9.4,
        "dead-slow-ahead": 5.5,
    },
}
ARC7_STOPS_S = {"full-sea-ahead": 406, "full-ahead": 304, "half-ahead": 258, "slow-ahead": 199}
ARC7_COASTING_S = {"full-sea-ahead": 1656, "full-ahead": 1437, "half-ahead": 1239}
ARC7_POD_WAY_S = 406  # the paper's own calculation

# Her ice trials, as her owner reported them. The speeds are by whether she went stern first.
ICE_THICKNESS_M = 1.5
ICE_SPEEDS_KN = {False: 2.5, True: 7.2}
ICE_CIRCLE_M = 1500  # about half the expected 3,000 m; the thickness and the helm are not confirmed
ARC7_POD_POWERS_KW = (13_200, 15_000)  # the normal rating, and the greatest

# A twin-Azipod cruise ship's wheelhouse poster: 35° at 21.4 kn.
CRUISE_SPEED_KN = 21.4
CRUISE_TURN = {"advance_l": 2.13, "tactical_diameter_l": 2.09}

# Ferry: Herald of the Odesa National Maritime University, No. 2 (76), 2025. Rudder 30°, with the
# thruster at 0 and at 100 %. Speeds are shares of 21 kn.
FERRY_HELM_DEG = 30.0
FERRY_SPEEDS = (0.025, 0.05, 0.1, 0.15, 0.2, 0.4, 0.6, 1.0)
FERRY_TURNS = {
    0: {
        "advance_l": (3.32, 3.36, 3.39, 3.41, 3.44, 3.52, 3.61, 3.77),
        "tactical_diameter_l": (5.12, 5.11, 5.11, 5.11, 5.11, 5.11, 5.11, 5.11),
        "steady_diameter_l": (5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0),
    },
    100: {
        "advance_l": (0.07, 0.28, 0.80, 1.37, 1.86, 2.96, 3.34, 3.68),
        "tactical_diameter_l": (0.95, 1.13, 1.49, 1.75, 2.37, 4.10, 4.64, 4.94),
        "steady_diameter_l": (1.13, 1.14, 1.22, 1.48, 2.05, 3.92, 4.49, 4.80),
    },
}
FERRY_STEADY_SPEEDS = {
    0: (0.025, 0.04, 0.10, 0.13, 0.17, 0.34, 0.49, 0.78),
    100: (0.10, 0.09, 0.10, 0.11, 0.14, 0.32, 0.48, 0.77),
}
FERRY_TRANSFERS_L = {
    0: (1.65, 1.645, 1.64, 1.64, 1.64, 1.64, 1.64, 1.64),
    100: (0.52, 0.60, 0.76, 0.78, 0.93, 1.38, 1.52, 1.60),
}
FERRY_PEAK_YAW_RATES = {  # times L / 21 kn
    0: (0.015, 0.02, 0.05, 0.07, 0.08, 0.22, 0.30, 0.45),
    100: (0.20, 0.18, 0.15, 0.13, 0.15, 0.24, 0.32, 0.45),
}

# KVLCC2: MARIN's tests of the 7 m model, by the sign of the first helm.
KVLCC2_TURNS = {
    1: {"advance_l": 3.10, "tactical_diameter_l": 3.33},
    -1: {"advance_l": 3.03, "tactical_diameter_l": 3.07},
}
KVLCC2_OVERSHOOTS_DEG = {10: (8.2, 21.9), -10: (9.5, 15.0), 20: (13.7,), -20: (15.1,)}

# The towing study's worked case.
TOW_GEOMETRY = {"centre_x_m": 31.94, "centre_y_m": 8.60, "section_m2": 47.72}
TOW_SPEEDS_KN = (2.0, 4.0, 6.0, 8.0)
TOW_ROWS = {
    "thrust_tf": (0.6992, 2.797, 6.293, 11.187),
    "moment_tf_m": (6.013, 24.06, 54.12, 96.21),
    "rudder_force_kgf": (188, 753, 1694, 3012),
}
TOW_HELM_DEG = (1.23, 2.45, 5.56, 10.04)
