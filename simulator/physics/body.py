"""The rigid body that the hulls form together, moving in surge, sway and yaw.

For each hull, in its own axes:

    (m+mx) u̇ − (m+my) v r − xG m r²       = X
    (m+my) v̇ + (m+mx) u r + xG m ṙ        = Y
    (IzG + xG² m + Jz) ṙ + xG m (v̇ + u r) = N

Velocities are relative to the water, so a uniform current only carries the ship along.
"""

import math

from simulator.physics.hull import hull_force
from simulator.physics.jit import kernel
from simulator.physics.shallow import shallow_inertias, shoaling
from simulator.physics.state import Simulation


@kernel
def add_hull_forces(sim: Simulation) -> None:
    """Sets the water force on the hulls, and starts the total with it and the inertial terms."""
    motion, water, total = sim.motion, sim.hull_force, sim.total_force
    water.x = water.y = water.n = total.x = total.y = total.n = 0.0
    r = motion.r
    for index in range(sim.hull_count):
        hull = sim.hulls[index]
        cos, sin = math.cos(hull.angle), math.sin(hull.angle)
        along, across = motion.u - r * hull.y, motion.v + r * hull.x
        u, v = cos * along + sin * across, cos * across - sin * along
        hull.shoaling = shoaling(hull.draught, sim.environment.depth)
        x, y, n = hull_force(hull, u, v, r)
        offset = hull.mass * hull.gravity_x
        for force in (water, total):
            fx, fy = cos * x - sin * y, sin * x + cos * y
            force.x += fx
            force.y += fy
            force.n += n + hull.x * fy - hull.y * fx
            x += (hull.sway_mass * v + offset * r) * r
            y -= hull.surge_mass * u * r
            n -= offset * u * r


@kernel
def accelerations(sim: Simulation) -> tuple[float, float, float]:
    """Solves (M + D dt) a = F, for the mass matrix M of all hulls and the ice's damping D."""
    ice, dt = sim.ice, sim.dt
    uu, uv, ur = ice.damping_uu * dt, ice.damping_uv * dt, ice.damping_ur * dt
    vv, vr, rr = ice.damping_vv * dt, ice.damping_vr * dt, ice.damping_rr * dt
    for index in range(sim.hull_count):
        hull = sim.hulls[index]
        cos, sin = math.cos(hull.angle), math.sin(hull.angle)
        surge_arm, sway_arm = sin * hull.x - cos * hull.y, cos * hull.x + sin * hull.y
        surge, offset = hull.surge_mass, hull.mass * hull.gravity_x
        sway, yaw = shallow_inertias(hull)
        uu += surge * cos * cos + sway * sin * sin
        uv += (surge - sway) * cos * sin
        vv += surge * sin * sin + sway * cos * cos
        ur += surge * cos * surge_arm - sin * (sway * sway_arm + offset)
        vr += surge * sin * surge_arm + cos * (sway * sway_arm + offset)
        rr += surge * surge_arm**2 + (sway * sway_arm + 2.0 * offset) * sway_arm + yaw

    force = sim.total_force
    v_by_u, r_by_u = uv / uu, ur / uu
    vv, vr, rr = vv - v_by_u * uv, vr - v_by_u * ur, rr - r_by_u * ur
    y, n = force.y - v_by_u * force.x, force.n - r_by_u * force.x
    dr = (n - vr / vv * y) / (rr - vr / vv * vr)
    dv = (y - vr * dr) / vv
    return (force.x - uv * dv - ur * dr) / uu, dv, dr


@kernel
def ground_velocity(sim: Simulation) -> tuple[float, float]:
    """North and east, in m/s."""
    motion, water = sim.motion, sim.environment
    cos, sin = math.cos(motion.heading), math.sin(motion.heading)
    north, east = cos * motion.u - sin * motion.v, sin * motion.u + cos * motion.v
    if water.current_speed > 0.0:
        north += water.current_speed * math.cos(water.current_to)
        east += water.current_speed * math.sin(water.current_to)
    return north, east


@kernel
def move(sim: Simulation) -> None:
    """One step of semi-implicit Euler: a hull's time constants are thousands of steps long."""
    motion, dt = sim.motion, sim.dt
    du, dv, dr = accelerations(sim)
    motion.u += du * dt
    motion.v += dv * dt
    motion.r += dr * dt
    north, east = ground_velocity(sim)
    motion.north += north * dt
    motion.east += east * dt
    motion.distance += math.sqrt(north * north + east * east) * dt
    motion.heading += motion.r * dt
