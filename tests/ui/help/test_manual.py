import re

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt, QUrl
from PySide6.QtGui import QTextDocument, QTextTable
from PySide6.QtWidgets import QWidget

from tests.ui.hands import LEFT, Hands, pixels, where_coloured
from ui.help.manual import Manual, manual_folder
from ui.kit.theme import NAMES, PALETTES, apply_palette


@pytest.fixture
def manual(qtbot):
    parent = QWidget()
    qtbot.addWidget(parent)
    yield Manual(parent, "")
    parent.findChild(Manual).close()


def formats(document):
    return [each.toCharFormat() for each in document.allFormats() if each.isCharFormat()]


def top_line(page):
    return page.cursorForPosition(QPoint(30, 8)).block().text()


def test_help_opens_from_the_start_window_the_editor_and_the_bridge(windows, qtbot, bridge):
    def heading(window):
        manual = window.findChild(Manual)
        assert manual.isVisible()
        manual.close()
        return manual.contents.currentItem().text()

    Hands(qtbot, windows.start).click("Help")
    assert heading(windows.start)
    windows.edit(None)
    Hands(qtbot, windows.editors[0]).press(Qt.Key.Key_F1)
    assert heading(windows.editors[0]) == "The instructor's guide"
    window = bridge().window
    next(each for each in window.top_bar.menu.actions() if each.text() == "Help").trigger()
    assert heading(window) == "The bridge"


def test_every_page_shows_its_tables_and_pictures_and_every_link_has_a_target(manual):
    links, targets = set(), set()
    for index in range(manual.contents.count()):
        manual.contents.setCurrentRow(index)
        name, document = manual.page.name, manual.page.document()
        source = (manual_folder() / name).read_text(encoding="utf-8")
        tables = [f for f in document.rootFrame().childFrames() if isinstance(f, QTextTable)]
        assert len(tables) == len(re.findall(r"^\| ?:?---", source, re.MULTILINE)), name
        for picture in re.findall(r"!\[.*?\]\((.*?)\)", source):
            image = document.resource(QTextDocument.ResourceType.ImageResource, QUrl(picture))
            assert 100 < image.width() < manual.page.viewport().width(), picture
        targets.add((name, ""))
        for each in formats(document):
            targets |= {(name, anchor) for anchor in each.anchorNames()}
            if (link := QUrl(each.anchorHref())).isRelative() and not link.isEmpty():
                links.add((link.path() or name, link.fragment()))
    assert {name for name, _ in targets} == {path.name for path in manual_folder().glob("*.md")}
    assert len(links) > 20
    assert links - targets == set()


def test_a_click_on_a_link_leads_to_its_heading_and_back_returns(manual, qtbot):
    hands, page = Hands(qtbot, manual), manual.page
    manual.follow(QUrl("scenarios.md"))
    hands.enter("Find on this page", "Failures")
    scrolled = page.verticalScrollBar().value()
    assert scrolled > 0
    qtbot.mouseClick(page.viewport(), LEFT, pos=page.cursorRect().center() - QPoint(10, 0))
    assert page.name == "plant.md"
    assert page.document().find("Failures").position() > 0
    manual.follow(QUrl("signals.md#signals"))
    assert top_line(page) == "Signals"
    for _ in range(2):
        hands.click("Back")
    assert (page.name, page.verticalScrollBar().value()) == ("scenarios.md", scrolled)


def test_it_follows_the_palette_and_no_figure_dazzles_at_night(manual, qtbot):
    page = manual.page
    manual.follow(QUrl("scenarios.md"))
    for name in NAMES:
        apply_palette(name)
        colour = PALETTES[name].actual
        qtbot.waitUntil(
            lambda colour=colour: (
                {f.foreground().color().name() for f in formats(page.document()) if f.anchorHref()}
                == {colour.lower()}
            )
        )
        assert len(where_coloured(page.viewport(), PALETTES[name].text)[0]) > 200
    manual.follow(QUrl("validation.md"))
    bar, brightest = page.verticalScrollBar(), []
    for value in range(0, bar.maximum(), bar.pageStep()):
        bar.setValue(value)
        brightest.append(np.percentile(pixels(page.viewport()).mean(axis=2), 90))
    assert 50 < max(brightest) < 130
