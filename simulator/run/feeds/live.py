"""A run in real time, on a thread of its own."""

import math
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
from simulator.catalogue.orders import Order, read_order
from simulator.catalogue.signals import Frame
from simulator.files.errors import InputError
from simulator.recording.header import Header
from simulator.recording.recorder import Recorder
from simulator.recording.writer import RecordingWriter
from simulator.run.engine import Engine
from simulator.run.feeds.clock import Clock
from simulator.run.feeds.history import History, Track
from simulator.run.feeds.lookahead import Lookahead
from simulator.run.feeds.pacer import LONGEST_STALL, Pacer
from simulator.run.feeds.past import Past

_LATENESS_SAMPLES = 30_000


def _in_words(error: Exception) -> str:
    return str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"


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
    ) -> None:
        self.header = Header.of(engine.scenario, trainee)
        self.scenario, self.ship = engine.scenario, engine.scenario.ship
        self._clock = Clock(paused)
        self.failure: str | None = None
        self.lateness: deque[float] = deque(maxlen=_LATENESS_SAMPLES)  # s, at each wake-up
        self._engine = engine
        self._book = engine.scenario.wiring.book
        self._orders: SimpleQueue[tuple[Order, Source]] = SimpleQueue()
        self._lock = threading.Lock()
        self._history = past.history if past else History(len(engine.catalogue))
        self._track = past.track if past else Track(engine.catalogue)
        self._log: tuple[Entry, ...] = ()
        self._frame = engine.frame()
        self._lookahead = Lookahead()
        self._stopping = False
        self._watched_until = math.inf
        self._sent = self._shown = 0
        self._recorder: Recorder | None = None
        self._recording_problem: str | None = None
        try:
            writer = (
                RecordingWriter(record_to, self.header, overwrite)
                if record_to
                else RecordingWriter.in_data_folder(self.header)
            )
            if past:
                writer.begin_with(past.seconds, past.track.points)
            self._recorder = Recorder(writer)
        except InputError as error:
            if record_to:
                raise
            self._recording_problem = str(error)
        if past:
            self._log = tuple(engine.log)
            if self._recorder:
                self._recorder.add(past.rest, list(self._log))
                self._recorder.write_waiting()
        self._thread = threading.Thread(target=self._work, name="icehelm-physics", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def watched(self) -> None:
        """A window calls this at each frame. If it stalls, the ship waits for it."""
        self._watched_until = time.perf_counter() + LONGEST_STALL

    def order(self, name: str, value: float | str, source: Source = "trainee") -> None:
        self._orders.put((read_order(self._book, name, value), source))
        self._sent += 1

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

    def track(self) -> Floats:
        with self._lock:
            return self._track.points

    def was_in_ice(self, seconds: NDArray[np.intp]) -> NDArray[np.bool_]:
        with self._lock:
            return self._track.in_ice[seconds]

    def prediction(self) -> Floats | None:
        return self._lookahead.poses

    def log(self) -> Sequence[Entry]:
        return self._log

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
        foreseen = False
        while not self._stopping and not engine.finished:
            time.sleep(max(pacer.deadline - time.perf_counter(), 0.0))
            now = time.perf_counter()
            self.lateness.append(now - pacer.deadline)
            waiting = self._give_orders()
            held = self.paused or now > self._watched_until
            ticks = pacer.ticks_due(now, 0.0 if held else self.rate)
            if ticks or waiting or len(engine.log) > len(self._log):
                self._post(engine.advance(ticks))
                self._shown += waiting
                foreseen = False
            foreseen = foreseen or self._lookahead.offer(engine.state, now)

    def _give_orders(self) -> int:
        waiting = self._orders.qsize()
        for _ in range(waiting):
            order, source = self._orders.get()
            self._engine.apply(order, source)
            self._clock.obey(order)
        return waiting

    def _post(self, frames: Frames) -> None:
        entries = self._engine.log[len(self._log) :]
        if len(frames):
            with self._lock:
                self._history.append(frames)
                self._track.append(frames)
        self._frame = self._engine.frame()
        if entries:
            self._log += tuple(entries)
        if self._recorder and (len(frames) or entries):
            self._recorder.add(frames, entries)
