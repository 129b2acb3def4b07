"""Progress bars on standard error."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn


@contextmanager
def progress_bar(title: str, always: bool = False) -> Iterator[Callable[[float], None]]:
    """Yields a function to call with the share done. The bar appears at the first call.

    In a log or a pipe it is left out, unless `always` asks for its last state.
    """
    console = Console(stderr=True)
    columns = (TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn())
    progress = Progress(*columns, console=console, redirect_stdout=False)
    task = progress.add_task(title, total=1.0)

    def report(share: float) -> None:
        progress.update(task, completed=share)
        if always or console.is_terminal:
            progress.start()

    try:
        yield report
        progress.update(task, completed=1.0)
    finally:
        if progress.live.is_started:
            progress.stop()


def load_physics() -> None:
    from simulator.run.engine import load_kernels

    with progress_bar("Compiling the physics (first start only)") as report:
        load_kernels(report)
