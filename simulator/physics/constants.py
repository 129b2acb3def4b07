"""Properties of the world, and efficiencies that every plant shares."""

GRAVITY = 9.80665
WATER_DENSITY = 1025.0
ICE_DENSITY = 900.0
AIR_DENSITY = 1.225
EQUATOR_RADIUS, ECCENTRICITY_SQUARED = 6_378_137.0, 6.69437999014e-3  # WGS 84
WASH_SPREAD = 0.1  # how fast a propeller's wash widens (DNV-ST-0111)

# Published in SINTEF's FEEMS examples.
GENERATOR_EFFICIENCY = 0.95
RECTIFIER_EFFICIENCY = 0.99 * 0.98  # with its transformer
INVERTER_EFFICIENCY = 0.98
# Assumed.
MOTOR_EFFICIENCY = 0.97
MOTOR_REACTIVE = 0.6  # of a thruster's induction motor, per unit of its active power

DC_TO_SHAFT = INVERTER_EFFICIENCY * MOTOR_EFFICIENCY
SWITCHBOARD_TO_SHAFT = RECTIFIER_EFFICIENCY * DC_TO_SHAFT
