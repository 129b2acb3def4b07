"""The single-line diagram: sets above the switchboard, and loads below it."""

from dataclasses import dataclass

from simulator.catalogue.signals import Frame
from simulator.ships.figures import bounded
from simulator.ships.profile import (
    BUSES,
    GeneratorProfile,
    ShipProfile,
    ThrusterProfile,
    UnitProfile,
)
from ui.instruments.instrument import Instrument
from ui.kit.canvas import LEFT, RIGHT, Canvas, Point, number
from ui.kit.station import Station
from ui.kit.theme import Colours

BUS_Y = 196.0
_MOTOR_Y, _HEIGHT = 404.0, 500
_SET_WIDTH, _LOAD_WIDTH, _TIE_GAP = 136.0, 170.0, 46.0
_REFRESHES_PER_SECOND = 5


@dataclass(frozen=True)
class Places:
    """Across the diagram. A load on both sections hangs under the tie."""

    width: float
    tie: float
    sets: dict[GeneratorProfile, float]
    loads: dict[UnitProfile | ThrusterProfile | str, float]  # a bus's id stands for its hotel load

    @classmethod
    def of(cls, ship: ShipProfile) -> "Places":
        sets = {bus: [each for each in ship.generators if each.bus == bus] for bus in BUSES}
        loads: dict[str, list[UnitProfile | ThrusterProfile | str]] = {bus: [bus] for bus in BUSES}
        for thruster in ship.thrusters:
            loads[thruster.bus].append(thruster)
        middle = [unit for unit in ship.units if unit.diesel or len(unit.buses) > 1]
        for unit in ship.units:
            if unit not in middle:
                loads[unit.buses[0]].append(unit)
        inner = max(_LOAD_WIDTH * len(middle) / 2, _TIE_GAP)
        half = 10 + max(
            max(_TIE_GAP + _SET_WIDTH * len(sets[bus]), inner + _LOAD_WIDTH * len(loads[bus]), 330)
            for bus in BUSES
        )
        places = cls(2 * half, half, {}, {})
        for side, bus in zip((-1, 1), BUSES, strict=True):
            for index, each in enumerate(sets[bus][::side]):
                places.sets[each] = half + side * (_TIE_GAP + (index + 0.5) * _SET_WIDTH)
            for index, load in enumerate(reversed(loads[bus])):
                places.loads[load] = half + side * (inner + (index + 0.5) * _LOAD_WIDTH)
        for index, unit in enumerate(sorted(middle, key=lambda unit: unit.y_m)):
            places.loads[unit] = half + (index + 0.5 - len(middle) / 2) * _LOAD_WIDTH
        return places


class SingleLine(Instrument[int]):
    def __init__(self, station: Station) -> None:
        tip = "A filled square is a closed breaker. The wider a line, the more power it carries."
        super().__init__(station, "Single-line diagram", tip)
        self.places = Places.of(station.ship)
        self.SIZE = (round(self.places.width), _HEIGHT)

    def read(self) -> int:
        return round(self.station.frame["time_s"] * _REFRESHES_PER_SECOND)

    def paint_reading(self, canvas: Canvas, c: Colours, reading: int) -> None:
        pen = _Pen(canvas, c, self.station.ship, self.station.frame)
        for generator, x in self.places.sets.items():
            pen.generator(generator, x)
        for load, x in self.places.loads.items():
            if isinstance(load, str):
                pen.hotel(load, x)
            elif isinstance(load, ThrusterProfile):
                pen.thruster(load, x)
            elif load.diesel:
                pen.diesel(load, x)
            else:
                pen.drive(load, x, self.places.tie)
        pen.busbars(self.places)
        pen.totals(self.places.width)


class _Pen:
    def __init__(self, canvas: Canvas, c: Colours, ship: ShipProfile, frame: Frame) -> None:
        self._canvas, self._c, self._ship, self._frame = canvas, c, ship, frame
        self._most_kw = max(
            [s.power_kw for s in ship.generators] + [d.power_kw for d in ship.drives]
        )

    def _power(self, kilowatts: float) -> str:
        large = self._most_kw >= 2000
        return f"{number(kilowatts / 1000, 1)} MW" if large else f"{number(kilowatts)} kW"

    def _ink(self, live: float) -> str:
        return self._c.actual if live else self._c.frame

    def _feeder(self, x: float, top: float, bottom: float, live: float, down_kw: float) -> None:
        width = 1.5 + 4.0 * bounded(abs(down_kw) / self._most_kw, 0.0, 1.0)
        self._canvas.line((x, top), (x, bottom), self._ink(live), width)
        if abs(down_kw) > 0.004 * self._most_kw:
            tip, angle = (bottom - 2, 180) if down_kw > 0 else (bottom - 14, 0)
            self._canvas.triangle((x, tip), angle, 9 + width, self._c.actual)

    def _breaker(self, at: Point, closed: float) -> None:
        (x, y), c = at, self._c
        self._canvas.box((x - 7, y - 7), (x + 7, y + 7), c.text if closed else c.panel, c.text)

    def _machine(self, at: Point, letter: str, running: float, share: float) -> None:
        canvas, c = self._canvas, self._c
        canvas.circle(at, 23, c.divider)
        canvas.band(at, (17, 23), (0, 360 * bounded(abs(share), 0.0, 1.0)), c.actual)
        canvas.circle(at, 17, c.face, c.running if running else c.frame, 2)
        canvas.text(at, letter, 13, c.text if running else c.secondary, bold=True)

    def _beside(self, at: Point, *lines: str) -> None:
        for index, line in enumerate(lines):
            y = at[1] + 14 * (index - (len(lines) - 1) / 2)
            colour = self._c.secondary if index else self._c.text
            self._canvas.text((at[0], y), line, 11, colour, LEFT, bold=not index)

    def _caption(self, x: float, name: str, state: str) -> None:
        self._canvas.text((x, _MOTOR_Y + 38), name, 11, self._c.text, bold=True, room=_LOAD_WIDTH)
        self._canvas.text((x, _MOTOR_Y + 53), state.replace("-", " "), 11, self._c.secondary)

    def generator(self, generator: GeneratorProfile, x: float) -> None:
        frame, key, c = self._frame, generator.key, self._c
        online, power, state = (
            frame[f"{key}.online"],
            frame[f"{key}.power_kw"],
            frame.label(f"{key}.state"),
        )
        turning = online or state in ("starting", "synchronising")
        words = f"tripped: {frame.label(f'{key}.trip')}" if state == "tripped" else state
        stuck = state in ("tripped", "failed-to-start")
        self._canvas.text(
            (x, 46), words.replace("-", " "), 10, c.text if stuck else c.secondary, bold=stuck
        )
        self._feeder(x, 108, 150, turning, power)
        self._canvas.line((x, 150), (x, BUS_Y), self._ink(online), 2)
        self._breaker((x, 166), online)
        self._machine((x, 84), f"G{generator.number}", turning, frame[f"{key}.load_pct"] / 100)
        if online:
            self._beside((x + 28, 84), f"{number(frame[f'{key}.load_pct'])} %")
            self._beside(
                (x + 11, 132), self._power(power), f"{number(frame[f'{key}.current_a'])} A"
            )

    def hotel(self, bus: str, x: float) -> None:
        live, power = self._frame[f"bus.{bus}.live"], self._frame[f"bus.{bus}.hotel_kw"]
        self._feeder(x, BUS_Y, _MOTOR_Y - 16, live, power)
        self._breaker((x, BUS_Y + 26), live)
        self._canvas.box(
            (x - 22, _MOTOR_Y - 16),
            (x + 22, _MOTOR_Y + 16),
            self._c.face,
            self._c.running if live else self._c.frame,
            3,
        )
        self._beside((x + 28, _MOTOR_Y), self._power(power))
        self._caption(x, "Hotel and pumps", "" if live else "dead")

    def thruster(self, thruster: ThrusterProfile, x: float) -> None:
        frame, key = self._frame, thruster.key
        amperes, power, running = (
            frame[f"{key}.current_a"],
            frame[f"{key}.power_kw"],
            frame[f"{key}.running"],
        )
        self._feeder(x, BUS_Y, _MOTOR_Y - 23, amperes, power)
        self._breaker((x, BUS_Y + 26), amperes)
        self._machine((x, _MOTOR_Y), "M", running, power / thruster.power_kw)
        self._beside((x + 28, _MOTOR_Y), self._power(power), f"{number(amperes)} A")
        idle = "tripped" if frame[f"order.{key}.tripped"] else "stopped"
        self._caption(
            x,
            f"{thruster.id.capitalize()} thruster",
            "running" if running else "starting" if amperes else idle,
        )

    def diesel(self, unit: UnitProfile, x: float) -> None:
        self._propeller(unit, x, "D")

    def _propeller(self, unit: UnitProfile, x: float, letter: str) -> None:
        frame, key = self._frame, unit.key
        state, power = frame.label(f"{key}.state"), frame[f"{key}.power_kw"]
        self._machine((x, _MOTOR_Y), letter, state == "running", power / unit.power_kw)
        heat = [] if unit.diesel else [f"{frame[f'{key}.temperature_c']:.0f} °C"]
        self._beside(
            (x + 28, _MOTOR_Y), self._power(power), f"{number(frame[f'{key}.rpm'])} rpm", *heat
        )
        self._caption(x, f"{unit.id.capitalize()} {unit.kind}", state)

    def drive(self, unit: UnitProfile, x: float, tie: float) -> None:
        frame, canvas, c, link = self._frame, self._canvas, self._c, f"dc.{unit.id}"
        fed, brake = frame[f"{unit.key}.supply_pct"], frame[f"{link}.brake_kw"]
        charged = frame[f"{link}.voltage_v"] > 0.5 * unit.dc_voltage_v
        for side, bus in zip((-1, 1), BUSES, strict=True):
            if bus in unit.buses:
                live = frame[f"bus.{bus}.live"]
                tap = x if len(unit.buses) == 1 else tie + side * (_TIE_GAP - 12)
                canvas.line((tap, BUS_Y), (tap, BUS_Y + 45), self._ink(live), 2)
                canvas.line((tap, BUS_Y + 44), (x, BUS_Y + 44), self._ink(live), 2)
                self._breaker((tap, BUS_Y + 26), live)
        self._feeder(x, BUS_Y + 44, 268, fed, frame[f"{link}.power_kw"])
        canvas.line((x, 290), (x, 336), self._ink(charged), 3)
        self._feeder(x, 358, _MOTOR_Y - 23, charged, frame[f"{unit.key}.power_kw"])
        for y, top, bottom in ((268, "~", "="), (336, "=", "~")):
            canvas.box((x - 13, y), (x + 13, y + 24), c.face, c.secondary)
            canvas.line((x - 13, y + 24), (x + 13, y), c.secondary)
            canvas.text((x - 6, y + 6), top, 11, c.text)
            canvas.text((x + 6, y + 17), bottom, 11, c.text)
        self._beside((x + 19, 280), self._power(frame[f"{link}.power_kw"]))
        self._beside((x + 9, 314), f"{frame[f'{link}.voltage_v'] / 1000:.2f} kV")

        # The braking resistor fills as it heats.
        heat = bounded(frame[f"{link}.resistor_heat_pct"] / 100, 0.0, 1.0)
        canvas.line((x, 314), (x - 24, 314), self._ink(brake), 3 if brake else 1.5)
        canvas.box((x - 60, 307), (x - 24, 321), c.face, c.secondary)
        canvas.box((x - 24 - 36 * heat, 307), (x - 24, 321), c.violet)
        canvas.text((x - 42, 298), "resistor", 9, c.secondary)
        if brake:
            canvas.text((x - 18, 333), self._power(brake), 11, c.violet, RIGHT, bold=True)
        self._propeller(unit, x, "M")

    def busbars(self, places: Places) -> None:
        frame, canvas, c, tie = self._frame, self._canvas, self._c, places.tie
        closed, flow = frame["plant.tie_closed"], frame["plant.tie_kw"]
        for side, bus in zip((-1, 1), BUSES, strict=True):
            key, end = f"bus.{bus}", tie + side * (tie - 12)
            canvas.line((tie, BUS_Y), (end, BUS_Y), self._ink(frame[f"{key}.live"]), 6)
            reading = (
                f"{frame[f'{key}.voltage_v'] / 1000:.2f} kV",
                f"{frame[f'{key}.frequency_hz']:.1f} Hz",
            )
            dead = "SHORT CIRCUIT" if frame[f"order.{key}.fault"] else "DEAD"
            at, anchor = (end, BUS_Y + 15), LEFT if side < 0 else RIGHT
            canvas.text((at[0], BUS_Y - 13), bus.upper(), 11, c.of_side(side), anchor, bold=True)
            for index, part in enumerate(reading if frame[f"{key}.live"] else (dead,)):
                canvas.text((at[0], at[1] + 14 * index), part, 11, c.text, anchor, bold=True)
        self._breaker((tie, BUS_Y), closed)
        words = "closing" if frame["order.plant.tie_closed"] else "open"
        if any(frame[f"order.bus.{bus}.fault"] for bus in BUSES):
            words = "locked out"
        if closed:
            words = f"{self._power(flow)} ›" if flow >= 0 else f"‹ {self._power(-flow)}"
        canvas.text((tie, BUS_Y - 19), words, 10, c.secondary)

    def totals(self, width: float) -> None:
        frame, y = self._frame, _HEIGHT - 14
        self._canvas.line((10, y - 14), (width - 10, y - 14), self._c.divider)
        totals = {
            "Spare": self._power(frame["plant.spare_kw"]),
            "Fuel": f"{number(frame['plant.fuel_kg_h'])} kg/h",
            "Burnt": f"{number(frame['plant.fuel_kg'])} kg",
            "Energy": f"{number(frame['plant.energy_kwh'])} kWh",
        }
        for index, (name, value) in enumerate(totals.items()):
            x = width * (index + 0.35) / len(totals)
            self._canvas.text((x, y), name, 11, self._c.secondary, RIGHT)
            self._canvas.text((x + 6, y), value, 11, self._c.text, LEFT, bold=True)
