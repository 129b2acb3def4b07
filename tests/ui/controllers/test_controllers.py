import numpy as np
import pytest

from simulator.files.settings import Settings
from tests.ui.hands import Hands
from tests.ui.joystick import Joystick
from ui.controllers.devices import shared_devices
from ui.controllers.dialog import ControllersDialog
from ui.controllers.mappings import MappingStore

FREE = 'model = "arc7-lng"\nmode = "maneuvering"'


@pytest.fixture
def plug_in():
    sticks = []

    def plug(*axes):
        sticks.append(Joystick(*axes))
        devices = shared_devices()
        before = set(devices.plugged)
        devices.poll()
        (sticks[-1].key,) = set(devices.plugged) - before
        return sticks[-1]

    yield plug
    for stick in sticks:
        stick.unplug()
    shared_devices().poll()


def entry(*inputs, dead_zone=0.05):
    return {"inputs": list(inputs), "inverted": [False] * len(inputs), "dead_zone": dead_zone}


def store(stick, mappings):
    devices = {stick.key: {"name": "Levers", "mappings": mappings}}
    Settings().set("controllers", {"format": 1, "devices": devices})


def ready(hands, count=None):
    controller_hub = hands.window.controller_hub
    hands.until(lambda: len(controller_hub.following) == (count or len(controller_hub.mappings)))
    return hands


def orders(hands):
    hands.qtbot.wait(250)
    return [(e.name, e.value) for e in hands.window.run.log() if e.source == "trainee"]


def open_dialog(hands):
    next(a for a in hands.window.top_bar.menu.actions() if a.text() == "Controllers…").trigger()
    hands.until(lambda: all(device.settled for device in shared_devices().plugged.values()))
    return Hands(hands.qtbot, hands.window.findChild(ControllersDialog))


def assign(dialog, target, *moves):
    dialog.click_item(dialog.window.rows[target])
    dialog.click("Assign")
    for word, move in moves:
        dialog.until(lambda word=word: word in dialog.window.prompt.text())
        dialog.qtbot.wait(80)
        move()
    dialog.until(lambda: "check the reading" in dialog.window.prompt.text())


def test_a_lever_is_mapped_by_moving_it_and_the_mapping_is_kept(bridge, plug_in):
    stick, hands = plug_in(0, 0, 0, -1), bridge(FREE, rate=1)
    dialog = open_dialog(hands)
    assign(dialog, "pod.port.rpm", ("ahead", lambda: stick.move(1, -0.9)))
    assert dialog.window.rows["pod.port.rpm"].text(1).startswith("Axis 2")
    dialog.enter("Dead zone", "20")
    dialog.click("Close")
    assert orders(ready(hands)) == []
    stick.move(1, -0.59)  # half of the way from the dead zone to the end
    half = hands.window.station.ship.units[0].rpm / 2
    hands.until(lambda: abs(hands["order.pod.port.rpm"] - half) <= 1)
    stick.move(1, -0.19)
    hands.until_signal("order.pod.port.rpm", 0)

    dialog = open_dialog(hands)
    dialog.click("Invert")
    hands.window.close()
    hands = ready(bridge(FREE, rate=1))
    stick.move(1, -0.59)
    hands.until(lambda: abs(hands["order.pod.port.rpm"] + half) <= 1)


def test_a_stick_is_an_azimuth_lever_on_either_bridge_and_respects_the_linkage(bridge, plug_in):
    stick, hands = plug_in(), bridge(FREE, rate=1)
    dialog = open_dialog(hands)
    moves = ("ahead", lambda: stick.move(1, -1)), ("right", lambda: stick.move(0, 1))
    assign(dialog, "pod.port.stick", *moves)
    stick.move(0, 0), stick.move(1, 0)
    dialog.click("Close")
    hands = ready(Hands(hands.qtbot, hands.window))
    hands.click("Mirrored")
    stick.move(0, 0.5), stick.move(1, -0.5)
    hands.until_signal("order.pod.stbd.angle_deg", -45)
    hands.until(lambda: hands["order.pod.port.rpm"] == hands["order.pod.stbd.rpm"] > 80)
    stick.move(0, 0), stick.move(1, 0)
    hands.until_signal("order.pod.port.rpm", 0)
    assert hands["order.pod.port.angle_deg"] == pytest.approx(45)

    hands.click("Independent")
    hands.click("Aft bridge")
    hands.until_signal("order.aft_bridge", 1)
    stick.move(0, 0.6)  # to the right of one who looks aft, with the pod on their left
    hands.until_signal("order.pod.stbd.angle_deg", -90)
    assert hands["order.pod.port.angle_deg"] == pytest.approx(45)


def test_a_stick_pulled_back_in_sea_mode_goes_astern(bridge, plug_in):
    stick = plug_in()
    store(stick, {"pod.port.stick": entry("axis 1", "axis 2")})
    hands = ready(bridge(rate=1))
    stick.move(0, -0.6)
    hands.until(lambda: hands["order.pod.port.rpm"] < -50)
    assert hands["order.pod.port.angle_deg"] == 0


def test_buttons_and_a_hat_work_the_telegraph_modes_and_whistle(bridge, plug_in):
    stick, hands = plug_in(), bridge('model = "arc7-lng"\ntelegraph = "stop"', rate=1)
    dialog = open_dialog(hands)
    assign(dialog, "telegraph", ("ahead", lambda: stick.hat(1)), ("astern", lambda: stick.hat(4)))
    assign(dialog, "whistle", ("Press", lambda: stick.press(0)))
    stick.press(0, False)
    assign(dialog, "mode.ice", ("Press", lambda: stick.press(0)))
    assert "Taken from: Whistle" in dialog.window.prompt.text()
    assign(dialog, "whistle", ("Press", lambda: stick.press(1)))
    dialog.click("Close")
    assert orders(ready(hands)) == []  # though all are still held
    stick.hat(1), stick.press(0, False), stick.press(1, False)
    hands.until(lambda: hands.window.station.frame.label("order.telegraph") == "full-sea-ahead")
    stick.press(0), stick.press(1)
    hands.until(lambda: hands["order.whistle"] and hands.window.station.mode.name == "ice")
    stick.unplug()
    hands.until_signal("order.whistle", 0)


def test_axes_work_the_thruster_and_the_telegraph(bridge, plug_in):
    stick = plug_in()
    store(stick, {"thruster.bow": entry("axis 1"), "telegraph": entry("axis 2")})
    hands = ready(bridge('model = "electric-ferry"', rate=1))
    stick.move(0, -1), stick.move(1, -1)
    hands.until_signal("order.thruster.bow.pitch_pct", -100)
    assert dict(orders(hands)) == {"thruster.bow.pitch_pct": -100, "telegraph": "full-astern"}


def test_a_trembling_wheel_fights_nobody_and_floods_nothing(bridge, plug_in, qtbot):
    stick = plug_in(0.5)
    store(stick, {"wheel": entry("axis 1")})
    hands = ready(bridge(rate=1))

    def tremble(about, by):
        before = len(orders(hands))
        for offset in np.tile((by, -by), 10):
            stick.move(0, about + offset)
            qtbot.wait(45)
        return orders(hands)[before:]

    assert tremble(0.5, 0.03) == orders(hands) == []
    stick.move(0, 0.2492)  # where 7° and 8° meet
    hands.until(lambda: hands["order.helm_deg"] > 6)
    assert len(tremble(0.2492, 0.012)) <= 1
    hands.press("m")
    assert tremble(0.2492, 0.03) == []
    stick.move(0, 0.5)
    hands.until_signal("order.helm_deg", 17)
    hands.press("o")
    assert tremble(0.5, 0.03) == []
    assert hands["order.autopilot.mode"]
    stick.move(0, -1)
    hands.until_signal("order.helm_deg", -35)
    assert not hands["order.autopilot.mode"]


def test_unplugging_holds_the_order_and_alerts_until_it_is_back(bridge, plug_in):
    stick, twin = plug_in(), plug_in()
    store(stick, {"wheel": entry("axis 1")})
    hands = ready(bridge(rate=10))
    stick.move(0, 1)
    hands.until_signal("order.helm_deg", 35)
    stick.unplug()
    alerts = lambda: [a for a in hands.window.station.alerts if a.rule.id == "controller-lost"]  # noqa: E731
    hands.until(alerts)
    twin.move(0, -1)
    twin.unplug()
    stick.plug_in(-0.7)
    hands.until(lambda: alerts()[0].cleared_s)
    assert orders(ready(hands)) == [
        ("helm_deg", 35),
        ("controller.lost", 1),
        ("controller.lost", 0),
    ]
    stick.move(0, 0)
    hands.until_signal("order.helm_deg", 0)


def test_a_device_that_was_never_there_is_not_missed(bridge, plug_in):
    stick = plug_in()
    store(stick, {"wheel": entry("axis 1")})
    stick.unplug()
    hands = bridge(rate=1)
    hands.until(lambda: hands.window.controller_hub.devices)
    assert orders(hands) == []
    assert open_dialog(hands).window.rows["wheel"].text(2) == "unplugged"


def test_damaged_entries_are_passed_over(bridge, plug_in):
    stick = plug_in()
    damaged = {
        "telegraph": entry("axis 2", dead_zone=float("nan")),
        "whistle": {"inputs": [3], "inverted": [True], "dead_zone": 0},
        "midships": None,
        "mode.ice": entry(),
        "pod.port.stick": entry("button 1"),
        "pod.port.rpm": entry("axis 99"),
        "no.such.control": entry("axis 3"),
    }
    store(stick, damaged | {"wheel": entry("axis 1")})
    hands = ready(bridge(rate=1), 2)
    stick.move(0, 1), stick.move(1, 1), stick.press(0)
    hands.until_signal("order.helm_deg", 35)
    assert orders(hands) == [("helm_deg", 35)]
    assert open_dialog(hands).window.rows["wheel"].text(2) == "100 % to starboard"


@pytest.mark.parametrize("stored", [[], {"devices": 3}, {"devices": {"a": [], "b": {"name": 1}}}])
def test_a_damaged_table_has_no_mappings(stored):
    Settings().set("controllers", stored)
    assert MappingStore(Settings()).mappings == {}


def test_mappings_of_a_later_format_are_left_alone():
    later = {"format": 2, "devices": {"a": {"mappings": {"wheel": entry("axis 1")}}}}
    Settings().set("controllers", later)
    mappings = MappingStore(Settings())
    mappings.save()
    assert mappings.mappings == {}
    assert Settings().get("controllers", {}) == later
