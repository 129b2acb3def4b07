"""The manual: the pages of docs/, in a window."""

import re
from pathlib import Path

from markdown_it import MarkdownIt
from PySide6.QtCore import QEvent, Qt, QTimer, QUrl
from PySide6.QtGui import (
    QColor,
    QDesktopServices,
    QFontDatabase,
    QImage,
    QImageReader,
    QKeySequence,
    QPainter,
    QResizeEvent,
    QShortcut,
    QTextCursor,
    QTextDocument,
)
from PySide6.QtWidgets import QDialog, QLineEdit, QTextBrowser, QWidget

from ui.kit.theme import colours
from ui.kit.widgets import button, choice_list, column, row

# Pages that are not named here follow, by their names.
_FIRST = (
    "trainee bridge view controllers instructor scenarios vessels ice harbours areas charts "
    "geojson marks plant alerts ship-editor fitting measurements ships signals commands nmea api "
    "recordings physics validation performance"
)
_STYLE = """
a {{ color: {c.actual}; }}
p, li {{ line-height: 120%; }}
h2, h3 {{ margin-top: 20px; }}
table {{ border-collapse: collapse; margin-top: 8px; margin-bottom: 8px; }}
th, td {{ border: 1px solid {c.frame}; padding: 4px 8px; }}
th {{ background: {c.divider}; text-align: left; }}
code, pre {{ font-family: "{fixed}"; }}
pre {{ white-space: pre-wrap; margin-left: 16px; }}
"""
# A white figure would dazzle on a dark bridge.
_PICTURE_TINTS = {"day": "#FFFFFF", "dusk": "#B0B0B0", "night": "#8A6238"}
_MARGIN = 18


def manual_folder() -> Path:
    """The wheel carries docs/ under another name."""
    root = Path(__file__).parents[2]
    return root / "icehelm_manual" if (root / "icehelm_manual").is_dir() else root / "docs"


def _titles() -> dict[str, str]:
    ranks = {name: rank for rank, name in enumerate(_FIRST.split())}
    pages = sorted(manual_folder().glob("*.md"), key=lambda p: (ranks.get(p.stem, len(ranks)), p))
    return {p.name: p.read_text(encoding="utf-8").partition("\n")[0].lstrip("# ") for p in pages}


def _as_html(markdown: str) -> str:
    """Qt's own Markdown gives headings no anchors, and takes no style sheet."""

    def anchored(heading: re.Match[str]) -> str:
        name = re.sub(r"<[^>]*>|&\w+;|[^\w -]", "", heading[2]).lower().replace(" ", "-")
        return f'{heading[1]}<a name="{name}">{heading[2]}</a>'

    html = MarkdownIt("commonmark", {"html": False}).enable("table").render(markdown)
    html = html.replace("\n</code></pre>", "</code></pre>")
    html = html.replace("<p><img", '<p style="line-height: 100%"><img')
    return re.sub(r"(<h\d>)(.*)(?=</h\d>)", anchored, html)


class Page(QTextBrowser):
    """It draws itself again when the palette or its width changes."""

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self.setAccessibleName("Page")
        self.document().setDocumentMargin(_MARGIN)
        self.name = ""
        self._drawn_for = ("", 0)
        self._redraw = QTimer(self, singleShot=True, interval=100)
        self._redraw.timeout.connect(self._keep_up)

    def show_page(self, name: str) -> None:
        self.name, self._drawn_for = name, (colours().name, self.width())
        path = manual_folder() / name
        text = path.read_text(encoding="utf-8") if path.is_file() else f"{name} is not installed."
        fixed = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont).family()
        self.document().clear()  # of the pictures, too
        self.document().setDefaultStyleSheet(_STYLE.format(c=colours(), fixed=fixed))
        self.setHtml(_as_html(text))

    def loadResource(self, kind: int, name: QUrl | str) -> QImage | None:
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return None
        reader = QImageReader(str(manual_folder() / QUrl(name).path()))
        size, ratio = reader.size(), self.devicePixelRatioF()
        room = self.width() - self.verticalScrollBar().sizeHint().width() - 3 * _MARGIN
        reader.setScaledSize(size * (min(room / max(size.width(), 1), 1.0) * ratio))
        image = reader.read().convertToFormat(QImage.Format.Format_RGB32)
        if not image.isNull():
            with QPainter(image) as painter:
                painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_Multiply)
                painter.fillRect(image.rect(), QColor(_PICTURE_TINTS[colours().name]))
        image.setDevicePixelRatio(ratio)
        return image

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._redraw.start()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.StyleChange:
            self._redraw.start()

    def _keep_up(self) -> None:
        if self._drawn_for != (colours().name, self.width()):
            bar = self.verticalScrollBar()
            share = bar.value() / max(bar.maximum(), 1)
            self.show_page(self.name)
            self.document().size()  # lays all of it out
            bar.setValue(round(share * bar.maximum()))


class Manual(QDialog):
    def __init__(self, parent: QWidget, first: str) -> None:
        super().__init__(parent)
        self.setWindowTitle("Icehelm manual")
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        titles, unit = _titles(), self.fontInfo().pixelSize()
        self._names = list(titles)
        self._visited: list[tuple[str, int]] = []  # each with how far it was scrolled
        self.contents = choice_list("Contents", titles.values())
        self.contents.setObjectName("compact")
        self.contents.setFixedWidth(17 * unit)
        self.contents.currentRowChanged.connect(self._choose)
        self.page = Page()
        self.page.anchorClicked.connect(self.follow)
        self._back = button("Back", "To where you were (Alt+Left)", self._go_back)
        self._back.setAutoDefault(False)
        self._sought = QLineEdit(placeholderText="Find on this page")
        self._sought.setAccessibleName("Find on this page")
        self._sought.returnPressed.connect(self._find)
        QShortcut(QKeySequence.StandardKey.Back, self).activated.connect(self._back.click)
        QShortcut(QKeySequence.StandardKey.Find, self).activated.connect(self._sought.setFocus)
        self.setLayout(
            row(self.contents, column(row(self._back, self._sought), self.page), margin=8)
        )
        room = self.screen().availableSize() * 0.9
        self.resize(min(84 * unit, room.width()), min(60 * unit, room.height()))
        self.show()  # an anchor has no place until the page has its width
        self.follow(QUrl(first or next(iter(titles), "The manual")))
        self.page.setFocus()

    def follow(self, link: QUrl) -> None:
        if not link.isRelative():
            QDesktopServices.openUrl(link)
            return
        if self.page.name:
            self._visited.append((self.page.name, self.page.verticalScrollBar().value()))
        self._turn_to(link.path() or self.page.name)
        if link.hasFragment():
            self.page.scrollToAnchor(link.fragment())

    def _turn_to(self, name: str) -> None:
        self.page.show_page(name)
        self.page.document().size()  # lays all of it out
        self._back.setEnabled(bool(self._visited))
        self.contents.setCurrentRow(self._names.index(name) if name in self._names else -1)

    def _choose(self, index: int) -> None:
        if index >= 0 and self._names[index] != self.page.name:
            self.follow(QUrl(self._names[index]))

    def _go_back(self) -> None:
        name, scrolled = self._visited.pop()
        self._turn_to(name)
        self.page.verticalScrollBar().setValue(scrolled)

    def _find(self) -> None:
        if not self.page.find(self._sought.text()):
            self.page.moveCursor(QTextCursor.MoveOperation.Start)
            self.page.find(self._sought.text())
