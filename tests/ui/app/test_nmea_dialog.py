import socket
from contextlib import suppress

import pytest

from simulator.files.settings import Settings
from simulator.links.nmea.choice import SENTENCES
from simulator.studies.headless import Outputs, simulate
from tests.nmea_tools import LOOPBACK, sentences, udp_receiver
from tests.sailing import scenario
from tests.ui.hands import Hands
from ui.app.nmea_output import NmeaDialog, NmeaOutput

SAILING = 'duration_s = 600\n[ship]\nmodel = "kvlcc2"\nspeed_kn = {}'


@pytest.fixture
def app(windows):
    yield windows
    windows.nmea.switch_off()


@pytest.fixture
def receiver():
    with udp_receiver() as opened:
        opened.setblocking(False)
        yield opened


def open_dialog(qtbot, app):
    next(a for a in app.bridge.top_bar.menu.actions() if a.text().startswith("NMEA")).trigger()
    return Hands(qtbot, app.bridge.findChild(NmeaDialog))


def drain(receiver):
    data = b""
    with suppress(BlockingIOError):
        while True:
            data += receiver.recv(4096)
    return data


def hear(hands, receiver, kind, wanted=lambda _: True):
    heard = []
    hands.until(lambda: heard.extend(filter(wanted, sentences(drain(receiver), kind))) or heard)
    return heard[-1]


def test_it_is_off_until_switched_on_and_follows_the_bridge(qtbot, app, receiver):
    app.sail(scenario(SAILING.format(9)))
    assert app.nmea.transmitter is None
    hands, url = open_dialog(qtbot, app), f"udp://{LOOPBACK}:{receiver.getsockname()[1]}"
    hands.fill("Address", url)
    hands.click("Switch on")
    assert hear(hands, receiver, "GGA").gps_qual == 8
    hands.window.simulated.click()
    hear(hands, receiver, "GGA", lambda gga: gga.gps_qual == 1)
    hands.click("Close")

    app.sail(scenario(SAILING.format(5)))
    hear(hands, receiver, "RMC", lambda rmc: rmc.spd_over_grnd == 5)
    hands = open_dialog(qtbot, app)
    assert hands.window.status.text() == f"Sending to {url}."
    hands.click("Switch off")
    drain(receiver)
    qtbot.wait(1300)
    assert (drain(receiver), hands.window.status.text()) == (b"", "Off.")
    assert (Settings().get("nmea_url", ""), Settings().get("nmea_simulated", True)) == (url, False)


def test_the_choice_of_sentences_takes_effect_at_once_and_is_kept(qtbot, app, receiver):
    app.sail(scenario(SAILING.format(9)))
    hands = open_dialog(qtbot, app)
    hands.enter("Address", f"udp://:{receiver.getsockname()[1]}")
    hear(hands, receiver, "RPM")
    for name in set(SENTENCES) - {"HDT"}:
        hands.find(name).click()
    heard = []
    hands.until(
        lambda: (
            heard.extend(line[3:6] for line in drain(receiver).split())
            or heard[-2:] == [b"HDT"] * 2
        )
    )
    assert NmeaOutput(Settings()).sentences == {"HDT"}
    hands.find("HDT").click()
    assert "No sentence is chosen" in hands.window.status.text()


def test_a_paused_replay_keeps_sending_and_follows_a_seek(qtbot, app, receiver, tmp_path):
    path = tmp_path / "run.icehelm"
    simulate(scenario(SAILING.format(9)), Outputs(recording=path), lambda _: None)
    app.replay(path)
    replay = app.bridge.station.feed
    replay.paused = True
    replay.seek(500)
    hands = open_dialog(qtbot, app)
    hands.enter("Address", f"udp://:{receiver.getsockname()[1]}")
    late, again = hear(hands, receiver, "RMC"), hear(hands, receiver, "RMC")
    assert str(late) == str(again)
    replay.seek(100)
    early = hear(hands, receiver, "RMC", lambda rmc: rmc.latitude < late.latitude)
    assert (late.datetime - early.datetime).total_seconds() == 400

    app.bridge.close()
    qtbot.wait(200)
    drain(receiver)
    qtbot.wait(1300)
    assert drain(receiver) == b""


def test_a_bad_url_or_a_port_in_use_is_shown_and_leaves_it_off(qtbot, app):
    app.sail(scenario(SAILING.format(9)))
    hands = open_dialog(qtbot, app)
    with socket.create_server((LOOPBACK, 0)) as taken:
        for url, message in (
            ("plotter", "must be udp://"),
            (f"tcp://:{taken.getsockname()[1]}", "cannot listen there"),
        ):
            hands.enter("Address", url)
            assert hands.window.problem.isVisible()
            assert message in hands.window.problem.text()
            assert app.nmea.transmitter is None
