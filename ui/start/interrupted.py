"""Offers the recording of a run that was cut off."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from simulator.basics.units import clock_text
from simulator.recording.locks import take_abandoned
from ui.kit.launcher import Launcher


def offer_interrupted(parent: QWidget, launcher: Launcher) -> None:
    paths = take_abandoned()
    if not paths:
        return
    from simulator.recording.interrupted import rescue

    runs = rescue(paths)
    if not runs:
        return
    lines = "\n".join(
        f"{run.title} ({run.started:%Y-%m-%d %H:%M}), kept up to {clock_text(run.duration_s)}"
        for run in runs
    )
    text = (
        f"Icehelm was cut off during a run. The recording is safe.\n\n{lines}\n\n"
        "In the replay you can take over and sail on."
    )
    box = QMessageBox(parent, text=text, textFormat=Qt.TextFormat.PlainText)
    box.setWindowTitle("A run was cut off")
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    replay = box.addButton(
        "Replay the latest" if runs[1:] else "Replay it", QMessageBox.ButtonRole.AcceptRole
    )
    box.addButton("Not now", QMessageBox.ButtonRole.RejectRole)
    replay.clicked.connect(lambda: launcher.replay(runs[0].path))
    box.open()
