"""The rigid body that the hulls form together, moving in surge, sway and yaw.

For each hull, in its own axes:

    (m+mx) u̇ − (m+my) v r − xG m r²       = X
    (m+my) v̇ + (m+mx) u r + xG m ṙ        = Y
    (IzG + xG² m + Jz) ṙ + xG m (v̇ + u r) = N

Velocities are relative to the water, so a uniform current only carries the ship along.
"""

import math

from simulator.physics.basics.globe import to_chart, to_true
from simulator.physics.compile.jit import kernel
from simulator.physics.hull.restriction import critical_resistance, return_flow
from simulator.physics.hull.shallow import shallow_inertias, shoaling
from simulator.physics.hull.water_force import hull_force
from simulator.physics.layout.basic import Matrix
from simulator.physics.layout.hull import Hull, Motion
from simulator.physics.layout.vessel import Vessel
from simulator.physics.layout.world import World


@kernel
def _lie_of(hull: Hull) -> tuple[float, float]:
    """The cosine and the sine of its angle, which only a barge has."""
    return (math.cos(hull.angle), math.sin(hull.angle)) if hull.angle else (1.0, hull.angle)


@kernel
def add_hull_forces(vessel: Vessel) -> None:
    """Sets the water force on the hulls, and starts the total with it and the inertial terms."""
    motion, water, total = vessel.motion, vessel.hull_force, vessel.total_force
    water.x = water.y = water.n = total.x = total.y = total.n = 0.0
    r = motion.r
    for index in range(vessel.hull_count):
        hull = vessel.hulls[index]
        cos, sin = _lie_of(hull)
        along, across = motion.u - r * hull.y, motion.v + r * hull.x
        u, v = cos * along + sin * across, cos * across - sin * along
        depth = max(vessel.bed.depth, hull.draught)
        hull.shoaling, hull.return_flow = shoaling(hull.draught, depth), return_flow(hull, depth)
        x, y, n = hull_force(hull, u, v, r - vessel.flow.stream_spin)
        x -= critical_resistance(hull, u, vessel.bed.critical_speed)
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
def update_mass_matrix(vessel: Vessel) -> None:
    """Sets the mass matrix of all hulls, with their added mass."""
    uu = uv = ur = vv = vr = rr = 0.0
    for index in range(vessel.hull_count):
        hull = vessel.hulls[index]
        cos, sin = _lie_of(hull)
        surge_arm, sway_arm = sin * hull.x - cos * hull.y, cos * hull.x + sin * hull.y
        surge, offset = hull.surge_mass, hull.mass * hull.gravity_x
        sway, yaw = shallow_inertias(hull)
        uu += surge * cos * cos + sway * sin * sin
        uv += (surge - sway) * cos * sin
        vv += surge * sin * sin + sway * cos * cos
        ur += surge * cos * surge_arm - sin * (sway * sway_arm + offset)
        vr += surge * sin * surge_arm + cos * (sway * sway_arm + offset)
        rr += surge * surge_arm**2 + (sway * sway_arm + 2.0 * offset) * sway_arm + yaw
    mass = vessel.inertia
    mass.uu, mass.uv, mass.ur, mass.vv, mass.vr, mass.rr = uu, uv, ur, vv, vr, rr


@kernel
def _respond(vessel: Vessel, x: float, y: float, n: float, dt: float) -> tuple[float, float, float]:
    """Solves (M + D dt) a = F. Taking the damping D implicitly keeps dry friction stable."""
    mass, damping = vessel.inertia, vessel.damping
    uu, uv, ur = mass.uu + damping.uu * dt, mass.uv + damping.uv * dt, mass.ur + damping.ur * dt
    vv, vr, rr = mass.vv + damping.vv * dt, mass.vr + damping.vr * dt, mass.rr + damping.rr * dt
    return _solve(uu, uv, ur, vv, vr, rr, x, y, n)


@kernel
def _solve(
    uu: float, uv: float, ur: float, vv: float, vr: float, rr: float, x: float, y: float, n: float
) -> tuple[float, float, float]:
    v_by_u, r_by_u = uv / uu, ur / uu
    vv, vr, rr = vv - v_by_u * uv, vr - v_by_u * ur, rr - r_by_u * ur
    y, n = y - v_by_u * x, n - r_by_u * x
    dr = (n - vr / vv * y) / (rr - vr / vv * vr)
    dv = (y - vr * dr) / vv
    return (x - uv * dv - ur * dr) / uu, dv, dr


@kernel
def ground_velocity(vessel: Vessel) -> tuple[float, float]:
    """North and east, in m/s."""
    motion, flow = vessel.motion, vessel.flow
    return (
        motion.cos * motion.u - motion.sin * motion.v + flow.north,
        motion.sin * motion.u + motion.cos * motion.v + flow.east,
    )


@kernel
def update_ground_velocity(world: World, vessel: Vessel) -> None:
    """Sets the current where she is, and her velocity over the ground in her own axes."""
    motion, flow, weather = vessel.motion, vessel.flow, world.weather
    motion.cos, motion.sin = math.cos(motion.heading), math.sin(motion.heading)
    motion.true_heading = to_true(motion.lean, motion.heading)
    flow.north, flow.east = flow.stream_north, flow.stream_east
    if weather.current_speed > 0.0:
        setting = to_chart(motion.lean, weather.current_to)
        flow.north += weather.current_speed * math.cos(setting)
        flow.east += weather.current_speed * math.sin(setting)
    motion.ground_u = motion.u + motion.cos * flow.north + motion.sin * flow.east
    motion.ground_v = motion.v + motion.cos * flow.east - motion.sin * flow.north


@kernel
def _gain_speed(motion: Motion, du: float, dv: float, dr: float) -> None:
    motion.u, motion.ground_u = motion.u + du, motion.ground_u + du
    motion.v, motion.ground_v = motion.v + dv, motion.ground_v + dv
    motion.r += dr


@kernel
def give_at(mass: Matrix, along_x: float, along_y: float, x: float, y: float) -> float:
    """The speed that the point gains from a unit impulse."""
    lever = x * along_y - y * along_x
    du, dv, dr = _solve(
        mass.uu, mass.uv, mass.ur, mass.vv, mass.vr, mass.rr, along_x, along_y, lever
    )
    return (du - dr * y) * along_x + (dv + dr * x) * along_y


@kernel
def strike(
    motion: Motion, mass: Matrix, impulse: float, along_x: float, along_y: float, x: float, y: float
) -> None:
    lever = x * along_y - y * along_x
    ahead, abeam, turning = impulse * along_x, impulse * along_y, impulse * lever
    du, dv, dr = _solve(mass.uu, mass.uv, mass.ur, mass.vv, mass.vr, mass.rr, ahead, abeam, turning)
    _gain_speed(motion, du, dv, dr)


@kernel
def accelerate(world: World, vessel: Vessel) -> None:
    motion, flow, force, dt = vessel.motion, vessel.flow, vessel.total_force, world.dt
    update_mass_matrix(vessel)
    du, dv, dr = _respond(vessel, force.x, force.y, force.n, dt)
    _gain_speed(motion, du * dt, dv * dt, dr * dt)
    # Sailing into other water leaves her way over the ground as it was.
    north, east = flow.stream_change_north * dt, flow.stream_change_east * dt
    motion.u -= motion.cos * north + motion.sin * east
    motion.v -= motion.cos * east - motion.sin * north
    flow.stream_north, flow.north = flow.stream_north + north, flow.north + north
    flow.stream_east, flow.east = flow.stream_east + east, flow.east + east


@kernel
def move(world: World, vessel: Vessel) -> None:
    """Ends a step of semi-implicit Euler: a hull's time constants are thousands of steps long."""
    motion, dt = vessel.motion, world.dt
    north, east = ground_velocity(vessel)
    motion.north += north * dt
    motion.east += east * dt
    motion.distance += math.sqrt(north * north + east * east) * dt
    motion.heading += motion.r * dt
