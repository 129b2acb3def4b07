"""A run in real time, on a thread of its own."""

import math
import re
import threading
import time
import traceback
from collections import deque
from collections.abc import Sequence
from pathlib import Path
from queue import SimpleQueue

import numpy as np
from numpy.typing import NDArray

from simulator.basics.arrays import Floats, Frames
from simulator.catalogue.log import Entry, Source
from simulator.catalogue.orders import Order
from simulator.catalogue.signals import Frame
from simulator.catalogue.vessel_names import full_name
from simulator.files.errors import InputError
from simulator.recording.header import Header, Outlook
from simulator.recording.recorder import Recorder
from simulator.recording.tracks import IN_ICE
from simulator.recording.writer import RecordingWriter
from simulator.run.engine import Engine
from simulator.run.feeds.clock import Clock
from simulator.run.feeds.history import History
from simulator.run.feeds.lookahead import Lookahead
from simulator.run.feeds.pacer import LONGEST_STALL, Pacer
from simulator.run.feeds.past import Past
from simulator.ships.profile import ANCHOR_IDS
from simulator.ships.ship import Ship

_LATENESS_SAMPLES = 30_000


def _in_words(error: Exception) -> str:
    return str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"


_STEERING = re.compile(r"helm_deg|autopilot\..+|.+\.(angle_deg|tiller)")


class LiveRun:
    """Only the physics thread touches the engine. Stations queue orders and read what it posts."""

    is_live = True

    def __init__(
        self,
        engine: Engine,
        record_to: Path | None = None,
        overwrite: bool = False,
        trainee: str = "",
        past: Past | None = None,
        paused: bool = False,
        vessel: str = "",
    ) -> None:
        self.header = first = self._first_header = Header.of(engine.scenario, trainee)
        outlook, self.scenario = first.seen_from(vessel), engine.scenario
        self._clock = Clock(paused)
        self.failure: str | None = None
        self.lateness: deque[float] = deque(maxlen=_LATENESS_SAMPLES)  # s, at each wake-up
        self._engine = engine
        self._orders: SimpleQueue[tuple[Order, Source]] = SimpleQueue()
        self._lock = threading.Lock()
        self._history = past.history if past else History(first)
        self._whole_log = list(engine.log) if past else []
        self._row = engine.frame().row
        self._lookahead = Lookahead()
        self._stopping = False
        self._watched_until = math.inf
        self._sent = self._shown = 0
        self._recorder: Recorder | None = None
        self._recording_problem: str | None = None
        try:
            writer = (
                RecordingWriter(record_to, first, overwrite)
                if record_to
                else RecordingWriter.in_data_folder(first)
            )
            if past:
                writer.begin_with(past.packed, past.packer)
            self._recorder = Recorder(writer)
        except InputError as error:
            if record_to:
                raise
            self._recording_problem = str(error)
        if past and self._recorder:
            self._recorder.add(past.packer.unfinished[:0], list(self._whole_log))
            self._recorder.write_waiting()
        self._thread = threading.Thread(target=self._work, name="icehelm-physics", daemon=True)
        self._take(outlook)
        if not past and self.header.number:
            self._leave_to_her_route(first.vessel)

    def start(self) -> None:
        self._thread.start()

    def watched(self) -> None:
        """A window calls this at each frame. If it stalls, the ship waits for it."""
        self._watched_until = time.perf_counter() + LONGEST_STALL

    def order(self, name: str, value: float | str, source: Source = "trainee") -> None:
        self._orders.put((self.scenario.wiring.read_order(name, value, self.header.vessel), source))
        self._sent += 1

    def look_from(self, vessel: str) -> None:
        left = self.header.vessel
        self._take(self._first_header.seen_from(vessel))
        if left != self.header.vessel:
            self._leave_to_her_route(left)

    def _take(self, outlook: Outlook) -> None:
        with self._lock:
            self.header, self._columns = outlook
            self._history.look_at(self._columns)
            self._log = tuple(e for e in self._whole_log if e.concerns(self.header.vessel))
            self._frame = Frame(self.header.catalogue, self._row[self._columns])

    def _leave_to_her_route(self, vessel: str) -> None:
        """Nobody cons her now. A mooring, an anchor and another's helm order all stand."""
        catalogue = self.scenario.vessels[self.header.ids.index(vessel)].catalogue
        frame = Frame(catalogue, self._row)
        if "route.ended" not in catalogue or frame["route.ended"] or self.finished:
            return
        held = frame["lines.fast"] or any(frame[f"anchor.{side}.chain_m"] for side in ANCHOR_IDS)
        held = held or self._is_steered_by_another(vessel)
        if not held and frame.label("order.autopilot.mode") != "track":
            self.order(full_name(vessel, "autopilot.mode"), "track", "scenario")

    def _is_steered_by_another(self, vessel: str) -> bool:
        """Whether the instructor or an event took her off her track."""
        for entry in reversed(tuple(self._whole_log)):
            if entry.kind == "order" and entry.vessel == vessel and _STEERING.fullmatch(entry.name):
                return entry.source != "trainee" and entry.value != "track"
        return False

    @property
    def ship(self) -> Ship:
        return self.scenario.vessels[self.header.number].ship

    @property
    def paused(self) -> bool:
        return self._clock.paused

    @property
    def rate(self) -> float:
        return self._clock.rate

    @property
    def reset_wanted(self) -> bool:
        return self._clock.reset_wanted

    @property
    def up_to_date(self) -> bool:
        return self._shown >= self._sent

    @property
    def finished(self) -> bool:
        """Whether the run has ended and its recording is complete."""
        return self._thread.ident is not None and not self._thread.is_alive()

    @property
    def recording_path(self) -> Path | None:
        return self._recorder.path if self._recorder else None

    @property
    def recording_problem(self) -> str | None:
        return self._recorder.problem if self._recorder else self._recording_problem

    @property
    def prediction_problem(self) -> str | None:
        return _in_words(self._lookahead.error) if self._lookahead.error else None

    def frame(self) -> Frame:
        return self._frame

    def history(self, seconds: float, columns: Sequence[int]) -> Frames:
        with self._lock:
            return self._history.latest(seconds, columns)

    def track(self, ship: int | None = None) -> Floats:
        return self._points(ship)[:, :IN_ICE].astype(np.float64)

    def was_in_ice(self, seconds: NDArray[np.intp], ship: int | None = None) -> NDArray[np.bool_]:
        return np.asarray(self._points(ship)[seconds, IN_ICE] > 0.0)

    def _points(self, ship: int | None) -> Frames:
        with self._lock:
            return self._history.ship_tracks[:, self.header.number if ship is None else ship]

    def prediction(self) -> Floats | None:
        return self._lookahead.poses_of(self.header.number)

    def log(self) -> Sequence[Entry]:
        return self._log

    def other_results(self) -> list[str]:
        return self.header.other_results(tuple(self._whole_log))

    def close(self) -> None:
        """Ends the run, and waits until it is saved."""
        self._stopping = True
        if self._thread.ident is None:
            self._thread.start()
        self._thread.join()

    def _work(self) -> None:
        self._lookahead.start()
        if self._recorder:
            self._recorder.start()
        try:
            self._keep_time()
            if not self._engine.finished:
                self._give_orders()
            self._post(self._engine.finish())
        except Exception as error:  # whatever it is, the trainee must hear of it and keep the run
            self.failure = _in_words(error)
            if not isinstance(error, InputError):
                traceback.print_exception(error)
        finally:
            self._clock.paused = True
            self._lookahead.close()
            if self._recorder:
                self._recorder.close()

    def _keep_time(self) -> None:
        engine, pacer = self._engine, Pacer(time.perf_counter())
        foreseen = None  # the vessel whose present state the predictor has
        while not self._stopping and not engine.finished:
            time.sleep(max(pacer.deadline - time.perf_counter(), 0.0))
            now = time.perf_counter()
            self.lateness.append(now - pacer.deadline)
            waiting = self._give_orders()
            held = self.paused or now > self._watched_until
            ticks = pacer.ticks_due(now, 0.0 if held else self.rate)
            if ticks or waiting or len(engine.log) > len(self._whole_log):
                self._post(engine.advance(ticks))
                self._shown += waiting
                foreseen = None
            number = self.header.number
            if foreseen != number and self._lookahead.offer(engine.state, number, now):
                foreseen = number

    def _give_orders(self) -> int:
        waiting = self._orders.qsize()
        for _ in range(waiting):
            order, source = self._orders.get()
            self._engine.apply(order, source)
            self._clock.obey(order)
        return waiting

    def _post(self, frames: Frames) -> None:
        entries, row = self._engine.log[len(self._whole_log) :], self._engine.frame().row
        with self._lock:
            if len(frames):
                self._history.append(frames)
            self._row, self._frame = row, Frame(self.header.catalogue, row[self._columns])
            self._whole_log += entries
            if hers := [entry for entry in entries if entry.concerns(self.header.vessel)]:
                self._log += tuple(hers)
        if self._recorder and (len(frames) or entries):
            self._recorder.add(frames, entries)
