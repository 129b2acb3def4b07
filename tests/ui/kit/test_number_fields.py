import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtWidgets import QAbstractSpinBox

from ui.console.setting import Setting
from ui.kit.fields import NumberBox
from ui.start.window import Page


def enter(qtbot, box, text):
    box.selectAll()
    qtbot.keyClicks(box, text)
    qtbot.keyClick(box, Qt.Key.Key_Return)
    return box.value()


@pytest.mark.parametrize("locale", ["en_US", "ru_RU", "de_DE"])
@pytest.mark.parametrize(
    ("text", "decimals", "value"),
    [
        ("2,5", 1, 2.5),
        ("2.5", 1, 2.5),
        ("-,5", 1, -0.5),
        ("2,7", 0, 3),
        ("2.7", 0, 3),
        ("045", 0, 45),
        ("900", 0, 7),
    ],
)
def test_a_spin_box_takes_either_mark_in_any_locale(qtbot, locale, text, decimals, value):
    box = NumberBox(suffix=" kn", decimals=decimals, minimum=-80, maximum=80)
    box.setLocale(QLocale(locale))
    box.setKeyboardTracking(False)
    box.setValue(7)
    qtbot.addWidget(box)
    assert enter(qtbot, box, text) == value


def test_every_spin_box_of_the_start_window_is_of_that_kind(windows):
    start = windows.show_start()
    for page in (Page.FREE_SAILING, Page.SEA_TRIALS, Page.CALCULATORS):
        start.tabs[page].click()
    boxes = start.findChildren(QAbstractSpinBox)
    assert len(boxes) > 10
    assert {type(box) for box in boxes} == {NumberBox}


@pytest.mark.parametrize(
    ("text", "most", "value"),
    [
        ("10,000", 15_000, 10_000),
        ("10,000.5", 15_000, 10_000.5),
        ("10 000,5", 15_000, 10_000.5),
        ("0,125", 15_000, 0.125),
        ("12,500", 135, 12.5),
        (",5", 135, 0.5),
        ("1,2,3", 135, None),
    ],
)
def test_a_comma_groups_thousands_only_where_there_can_be_thousands(text, most, value):
    assert Setting("", "", "kW", 0, most, 1, print).typed(text) == value
