"""The fields of the state: figures, orders and readings, in SI units.

x is forward and y to starboard, from midship. Angles are clockwise, in radians. Shaft speeds are
in rad/s. Flags are floats, 0 or 1, so that they can be signals. Ordered and shown directions are
true, and all others are on the chart.
"""
