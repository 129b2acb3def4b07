"""Water forces on a bare hull."""

import math

from simulator.physics.compile.jit import kernel
from simulator.physics.hull.mmg import higher_terms, polynomial_share
from simulator.physics.hull.shallow import own_shallow_ratios
from simulator.physics.hull.skeg import deep_end_force, skeg_force
from simulator.physics.layout.hull import Hull


@kernel
def cross_flow(sway: float, spin: float) -> tuple[float, float]:
    """∫ w|w| dx and ∫ w|w| x dx for w = sway + spin·x, with x from −½ to ½, in closed form."""
    if abs(sway) >= 0.5 * abs(spin):
        side = math.copysign(1.0, sway)
        return side * (sway * sway + spin * spin / 12.0), abs(sway) * spin / 6.0
    # The flow changes sign at x = −ratio.
    ratio, scale = sway / spin, spin * abs(spin)
    squared = ratio * ratio
    return scale * ratio * (0.5 + squared * 2.0 / 3.0), scale * (
        1.0 / 32.0 + squared * (0.25 - squared / 6.0)
    )


@kernel
def _with_creep(speed: float, creep: float) -> float:
    """`speed`, but never under `creep`: it keeps some linear damping in a ship nearly at rest."""
    return speed if speed >= 2.0 * creep else creep + speed * speed / (4.0 * creep)


@kernel
def hull_force(hull: Hull, u: float, v: float, r: float) -> tuple[float, float, float]:
    """X and Y in N and N in N·m, in the hull's own axes, at any drift angle and at rest.

    After Yoshimura, Nakao and Ishibashi (2009), with U = |(u, v)| and drift angle β:

        X = ½ρLd  [ −R (1 + (astern − 1)|β|/π) u U + Xvr L v r ]
        Y = ½ρLd  [ Yv v|u| + Yr L r u  − CD ∫ w|w| dx ],     w = v + CrY L r x
        N = ½ρL²d [ Nv v u  + Nr L r|u| − CD ∫ w|w| x dx ],   w = v + CrN L r x

    R grows with u⁴ for wave-making, which is our addition. In shallow water it is that of the
    faster flow past her. A hull with MMG polynomials uses
    them while they hold.
    """
    spin = hull.length * r
    speed = _with_creep(math.sqrt(u * u + v * v), hull.creep_speed)
    way = _with_creep(abs(u), hull.creep_speed)
    drift = math.atan2(abs(v), u)
    faster = (1.0 + hull.return_flow) ** 2
    pace = faster * (u / hull.service_speed) ** 2
    more_y_v, more_n_v, more_n_r, more_cross, more_higher = own_shallow_ratios(hull)
    resistance = faster * hull.resistance * (1.0 + hull.wave_resistance * pace * pace)
    astern = 1.0 + (hull.astern_resistance - 1.0) * drift / math.pi

    x = -resistance * astern * u * speed
    y = more_y_v * hull.y_v * v * way + hull.y_r * spin * u
    n = more_n_v * hull.n_v * v * u + more_n_r * hull.n_r * spin * way
    cross_y = -more_cross * hull.cross_drag * cross_flow(v, hull.cross_y * spin)[0]
    cross_n = -more_cross * hull.cross_drag * cross_flow(v, hull.cross_n * spin)[1]

    share = polynomial_share(hull, drift, speed, spin)
    if share > 0.0:
        higher_x, higher_y, higher_n = higher_terms(hull.polynomials, v / speed, spin / speed)
        squared = speed * speed
        x += share * ((higher_x - resistance) * squared - x)
        y += share * ((more_y_v * hull.y_v * v + hull.y_r * spin) * speed - y)
        n += share * ((more_n_v * hull.n_v * v + more_n_r * hull.n_r * spin) * speed - n)
        cross_y += share * (more_higher * higher_y * squared - cross_y)
        cross_n += share * (more_higher * higher_n * squared - cross_n)

    fin = skeg_force(hull.skeg, u, v, r) / (hull.length * hull.draught)
    y, n = y + fin, n + fin * hull.skeg.x / hull.length
    end_y, end_n = deep_end_force(hull, u, v, spin)
    y, n = y + end_y, n + end_n

    scale = 0.5 * hull.density * hull.length * hull.draught
    return (
        scale * (x + hull.x_vr * v * spin),
        scale * (y + cross_y),
        scale * hull.length * (n + cross_n),
    )
