"""The one dialog that asks where to save. It never gives the name of a file that must stay."""

import html
import os
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

Answer = QMessageBox.StandardButton


def ask_where_to_save(parent: QWidget, title: str, suggested: Path, kind: str) -> Path | None:
    """A name that ends as `suggested` does. If a file has it, the user has agreed to replace that.

    `kind` names such files in the dialog, such as "Exercises".
    """
    suffix = suggested.suffix
    name, _ = QFileDialog.getSaveFileName(parent, title, str(suggested), f"{kind} (*{suffix})")
    if not name:
        return None
    if name.lower().endswith(suffix.lower()):
        return Path(name)  # the dialog has asked about this very name
    path = Path(name.removesuffix(".") + suffix)
    if os.path.lexists(path):
        question = f"{path.name} already exists. Do you want to replace it?"
        if ask(parent, title, question, Answer.Yes | Answer.No) != Answer.Yes:
            return None
    return path


def ask(parent: QWidget, title: str, question: str, answers: Answer) -> Answer:
    """Enter answers No. A file's name in the question is shown as it is written."""
    text = f"<p>{html.escape(question)}</p>"
    return QMessageBox.question(parent, title, text, answers, Answer.No)
