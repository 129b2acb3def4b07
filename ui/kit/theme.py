"""The day, dusk and night palettes. The colours of the first fifteen roles are OpenBridge's."""

from dataclasses import dataclass, fields

from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication

NAMES = ("day", "dusk", "night")


@dataclass(frozen=True)
class Colours:
    name: str
    backdrop: str
    panel: str
    divider: str
    text: str
    secondary: str
    face: str
    frame: str
    order: str
    actual: str
    port: str
    starboard: str
    alarm: str
    warning: str
    caution: str
    running: str
    sea: str
    grid: str
    deck: str
    violet: str
    thin_ice: str
    thick_ice: str
    brash: str
    land: str
    drying: str
    very_shallow: str
    shallow: str
    deep: str
    contour: str
    red_mark: str
    green_mark: str
    yellow_mark: str
    danger: str
    no_data: str
    bridge: str
    scope: str
    on_scope: str
    echo: str
    trail: str
    marker: str

    def of_side(self, y: float) -> str:
        """Red to port, green to starboard, and neither on the centreline."""
        return self.port if y < 0.0 else self.starboard if y > 0.0 else self.neutral

    @property
    def neutral(self) -> str:
        # At night the colour of actual values is a green, which would pass for starboard.
        return self.text if self.name == "night" else self.actual


_ROLES = {
    "name": NAMES,
    "backdrop": ("#E0E0E0", "#0F0F0F", "#000000"),
    "panel": ("#F7F7F7", "#1F1F1F", "#000000"),
    "divider": ("#DDDDDD", "#434343", "#271B10"),
    "text": ("#1F1F1F", "#E9E9E9", "#EAA75E"),
    "secondary": ("#535353", "#B0B0B0", "#C78842"),
    "face": ("#FFFFFF", "#363636", "#000000"),
    "frame": ("#BEBEBE", "#5E5E5E", "#78532C"),
    "order": ("#1D3C67", "#B1D6FF", "#58C8A2"),
    "actual": ("#2D548B", "#84B3EF", "#38A784"),
    "port": ("#AF5655", "#C17A74", "#814B57"),
    "starboard": ("#00805E", "#4E9B7D", "#286550"),
    "alarm": ("#E30019", "#E1000E", "#E90F20"),
    "warning": ("#FE9413", "#FA7D00", "#BA5A00"),
    "caution": ("#FFDB42", "#FFCC16", "#897300"),
    "running": ("#008300", "#198100", "#008800"),
    "sea": ("#C5E0EE", "#0D1A24", "#000000"),
    "grid": ("#AFCBDA", "#1E3140", "#1B130B"),
    "deck": ("#FFFFFF", "#4A5560", "#271B10"),
    "thin_ice": ("#F4F8F9", "#27343C", "#120D08"),
    "thick_ice": ("#C3BCD9", "#66627E", "#4A3520"),
    "brash": ("#B4CCD6", "#18303E", "#0A0704"),
    "land": ("#DCCB94", "#4A4129", "#231A0C"),
    "drying": ("#A5BD9A", "#26382A", "#0E1A10"),
    "very_shallow": ("#7DB4E3", "#1B4068", "#0B1A30"),
    "shallow": ("#A0C9EB", "#16304C", "#07101F"),
    "deep": ("#EAF3F7", "#070C11", "#000000"),
    "contour": ("#93AAB8", "#2C4154", "#271B10"),
    "red_mark": ("#D9382F", "#C9453D", "#8A2A24"),
    "green_mark": ("#2FA04A", "#379A50", "#1F6433"),
    "yellow_mark": ("#EBC92B", "#C9AE2E", "#7A6812"),
    "danger": ("#C0299B", "#D873C2", "#96467F"),
    "no_data": ("#B4BABD", "#33383B", "#15130F"),
    "bridge": ("#A88F55", "#75663D", "#46351A"),
    "scope": ("#0A1E38", "#050D18", "#000000"),
    "on_scope": ("#E6EEF5", "#B8C4CE", "#C78842"),
    "echo": ("#F5D832", "#D9BE2B", "#2F9A5E"),
    "trail": ("#4F9BFF", "#3F7CCC", "#3A4F8A"),
    "marker": ("#5FD7D0", "#4BB0AA", "#8A6AA0"),
    "violet": ("#8A3FA0", "#C99BE0", "#8A6AA0"),
}
PALETTES = {
    name: Colours(*(_ROLES[role.name][index] for role in fields(Colours)))
    for index, name in enumerate(NAMES)
}
# What marks are painted with, by day. The chart has its own red, green and yellow.
PAINTS = {
    "white": "#F2F2EC",
    "black": "#161616",
    "red": "#D91A14",
    "green": "#0D9938",
    "blue": "#1F55C8",
    "yellow": "#F2C71A",
    "grey": "#8C8C8A",
    "brown": "#7A5230",
    "amber": "#F5A400",
    "violet": "#8A46D2",
    "orange": "#F2700F",
    "magenta": "#C832AA",
    "pink": "#F29BB4",
}
_STYLE = """
QMainWindow, QDialog, #backdrop {{ background: {c.backdrop}; }}
QMainWindow::separator {{ background: {separator}; width: 3px; height: 3px; }}
#console {{ background: {separator}; }}
#panel {{ background: {c.panel}; }}
QToolBar {{ background: {c.panel}; border: none; padding: 0;
    border-bottom: 1px solid {c.divider}; }}
QLabel#secondary, QLabel#caption {{ color: {c.secondary}; }}
QLabel#caption, QLabel#strong {{ font-weight: bold; }}
#card {{ background: {c.panel}; border: 1px solid {c.frame}; border-radius: 5px; }}
QLabel#balloon {{ background: {lit}; color: {on_lit}; border: 1px solid {c.order};
    border-radius: 4px; padding: 5px 9px; }}
QPushButton {{ background: {c.face}; color: {c.text}; border: 1px solid {c.frame};
    border-radius: 4px; padding: 4px 10px; outline: none; }}
QPushButton[tight="true"] {{ padding: 0; }}
QPushButton:flat {{ background: transparent; border-color: transparent; padding: 1px 7px; }}
QPushButton:hover, QPushButton:focus {{ border-color: {c.order}; }}
QPushButton:pressed {{ background: {c.divider}; }}
QPushButton:checked, QPushButton#primary {{ background: {lit}; color: {on_lit};
    border-color: {c.actual}; }}
QPushButton#primary {{ font-weight: bold; padding: 8px 22px; }}
QPushButton:disabled {{ color: {c.secondary}; }}
QPushButton:checked:disabled {{ color: {on_lit}; }}
QPushButton#primary:disabled {{ background: {c.divider}; color: {c.secondary};
    border-color: {c.divider}; }}
QPushButton::menu-indicator {{ width: 0; }}
QLineEdit {{ background: {c.face}; color: {c.text}; border: 1px solid {c.frame};
    padding: 2px; }}
QLineEdit:focus {{ border-color: {c.order}; }}
QLineEdit[estimated="true"], QComboBox[estimated="true"] {{ font-style: italic; }}
QLineEdit[estimated="false"], QComboBox[estimated="false"] {{ font-weight: bold; }}
QLineEdit[estimated="true"] {{ background: {c.panel}; placeholder-text-color: {c.secondary}; }}
QLineEdit[estimated="true"]:disabled {{ border-color: {c.divider}; }}
QLineEdit[wrong="true"] {{ border: 2px solid {wrong}; padding: 1px; }}
QLabel#remark {{ border: none; border-left: 3px solid {c.actual}; padding: 2px 2px 2px 3px; }}
QLabel#remark[wrong="true"] {{ border-left-color: {wrong}; font-weight: bold; }}
QLabel#section {{ color: {c.secondary}; font-weight: bold; padding: 2px 0; border: none;
    border-bottom: 1px solid {c.frame}; }}
QAbstractSpinBox QLineEdit, QComboBox QLineEdit {{ border: none; }}
QListWidget, QTreeWidget, QPlainTextEdit {{ background: {c.panel}; color: {c.text};
    border: 1px solid {c.divider}; outline: none; }}
QListWidget::item {{ padding: 9px 10px; border-bottom: 1px solid {c.divider}; }}
QListWidget#compact::item {{ padding: 3px 6px; }}
QLabel#problem {{ color: {c.port}; font-weight: bold; }}
QTreeWidget::item {{ padding: 5px 2px; }}
QTreeWidget#figures::item {{ padding: 2px 6px; }}
QTabWidget::pane {{ border: 1px solid {c.divider}; background: {c.panel}; }}
QMainWindow > QTabBar {{ background: {c.panel}; }}
QTabBar::tab {{ color: {c.secondary}; padding: 3px 12px; border-bottom: 2px solid transparent; }}
QTabBar::tab:selected {{ color: {c.text}; border-bottom-color: {c.actual}; }}
QListWidget::item:selected, QTreeWidget::item:selected {{ background: {lit}; color: {on_lit}; }}
QHeaderView::section {{ background: {c.panel}; color: {c.secondary}; border: none;
    border-bottom: 1px solid {c.frame}; padding: 5px; }}
QDialogButtonBox {{ dialogbuttonbox-buttons-have-icons: 0; }}
QMenu {{ background: {c.panel}; color: {c.text}; border: 1px solid {c.frame}; }}
QMenu::item:disabled {{ color: {c.frame}; }}
QMenu::item:selected {{ background: {lit}; color: {on_lit}; }}
QProgressBar {{ background: {c.divider}; border: none; max-height: 6px; }}
QProgressBar::chunk {{ background: {c.actual}; }}
QToolTip {{ background: {c.panel}; color: {c.text}; border: 1px solid {c.frame}; padding: 3px; }}
"""

_current = PALETTES["day"]


def colours() -> Colours:
    return _current


def paint_ink(c: Colours, paint: str) -> str:
    """A mark's paint on the chart, as dim as the palette needs."""
    own = {"red": c.red_mark, "green": c.green_mark, "yellow": c.yellow_mark}
    return (
        own.get(paint) or QColor(PAINTS[paint]).darker((100, 120, 190)[NAMES.index(c.name)]).name()
    )


def faded(colour: str, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


def apply_palette(name: str) -> None:
    """Drawn widgets notice the change when the new style sheet makes them repaint."""
    global _current
    c = _current = PALETTES.get(name, PALETTES["day"])
    night = c.name == "night"
    # A filled button would be the brightest thing on a dark bridge.
    lit, on_lit = ("#0C2A20", c.order) if night else (c.actual, c.panel)
    palette = QPalette(QColor(c.face), QColor(c.panel))
    role = QPalette.ColorRole
    for colour, roles in (
        (c.text, (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)),
        (c.face, (role.Base, role.AlternateBase, role.ToolTipBase)),
        (c.secondary, (role.PlaceholderText,)),
        (lit, (role.Highlight,)),
        (on_lit, (role.HighlightedText,)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.Text, role.WindowText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(c.frame))
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    application.setPalette(palette)
    separator = c.divider if night else c.backdrop
    application.setStyleSheet(
        _STYLE.format(c=c, lit=lit, on_lit=on_lit, separator=separator, wrong=c.danger)
    )


def apply_style(palette: str) -> None:
    """The same look on every system, with text that grows with the screen."""
    QApplication.setStyle("Fusion")
    font = QApplication.font()
    font.setPixelSize(min(max(QApplication.primaryScreen().size().height() // 72, 12), 16))
    QApplication.setFont(font)
    apply_palette(palette)
