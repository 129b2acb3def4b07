import pytest
from PySide6.QtCore import Qt

from tests.machinery import tanker_file
from tests.simulator.physics.propulsion.test_double_ender import ferry
from ui.console import azimuth_lever, telegraph, throttle, thruster_lever, wheel
from ui.kit.canvas import polar

Key = Qt.Key
MANEUVERING = 'model = "arc7-lng"\nmode = "maneuvering"'
FERRY = 'model = "electric-ferry"\nmode = "maneuvering"'


def round_the_ring(*angles):
    return [polar(azimuth_lever.CENTRE, 62, angle) for angle in angles]


def test_the_wheel_to_starboard_turns_her_to_starboard(bridge):
    hands = bridge()
    hands.drag("Wheel", *(polar(wheel.HUB, 49, angle) for angle in (-30, 0, 27)))
    hands.until(lambda: 10 < hands["heading_deg"] < 90)
    assert hands["order.helm_deg"] == pytest.approx(20)
    assert hands["east_m"] > 0 > hands["pod.port.angle_deg"]


def test_the_keys_steer_and_ring_the_telegraph(bridge):
    hands = bridge('model = "arc7-lng"\ntelegraph = "half-ahead"')
    hands.press("a", "a", Key.Key_Left, "w")
    hands.until_signal("order.helm_deg", -11)
    hands.until(lambda: hands["rot_deg_min"] < -5)
    assert hands["order.pod.port.rpm"] == pytest.approx(93.8)
    hands.press("m")
    hands.until_signal("order.helm_deg", 0)


def test_a_lever_stops_at_30_degrees_in_sea_mode_and_goes_round_in_maneuvering(bridge):
    hands = bridge()
    hands.drag("Port pod azimuth", *round_the_ring(0, 20, 60, 120))
    hands.until_signal("pod.port.angle_deg", 30)
    assert (hands["order.pod.port.angle_deg"], hands["pod.stbd.angle_deg"]) == (
        pytest.approx(30),
        0,
    )
    assert hands.notice() == "Sea mode limits pods to 30°"

    hands.click("Maneuvering")
    hands.drag("Port pod azimuth", *round_the_ring(30, 100, 178))
    hands.until(lambda: abs(hands["pod.port.angle_deg"]) > 179.9)
    hands.drag("Port pod azimuth", *round_the_ring(180, 230, 268))
    hands.until_signal("pod.port.angle_deg", -90)


def test_a_refused_mode_stays_unlit_and_says_why(bridge):
    hands = bridge(MANEUVERING)
    hands.drag("Centre pod azimuth", *round_the_ring(90))
    hands.click("Sea")
    hands.until(lambda: "Sea mode refused" in hands.notice())
    assert (hands.find("Sea").isChecked(), hands.find("Maneuvering").isChecked()) == (False, True)


@pytest.mark.parametrize(
    ("link", "angles", "rpm"),
    [
        ("Independent", (90, 0, 0), (60, 0, 0)),
        ("Together", (90, 90, 90), (60, 60, 60)),
        ("Mirrored", (90, 0, -90), (60, 0, 60)),
    ],
)
def test_linked_levers(bridge, link, angles, rpm):
    hands = bridge(MANEUVERING)
    hands.click(link)
    hands.drag("Port pod azimuth", *round_the_ring(88))
    hands.click("Port pod speed in figures")
    hands.type("60")
    hands.until_signal("pod.port.angle_deg", 90)
    for quantity, expected in (("angle_deg", angles), ("rpm", rpm)):
        assert [
            hands[f"order.pod.{pod}.{quantity}"] for pod in ("port", "centre", "stbd")
        ] == pytest.approx(expected)


def test_a_lever_works_by_drag_wheel_keys_and_typing(bridge):
    hands, lever, order = bridge(MANEUVERING), "Stbd pod speed", "order.pod.stbd.rpm"
    hands.drag(lever, (16, throttle.ZERO - 30), (16, throttle.ZERO - 1))
    hands.until(lambda: len(hands.window.station.log) == 2)
    assert hands[order] == 0
    hands.scroll(lever, 3)
    hands.until_signal(order, 3)
    hands.press(Key.Key_Up, Key.Key_Up, Key.Key_PageUp, Key.Key_Right)
    hands.until_signal("order.pod.stbd.angle_deg", 1)
    assert hands[order] == pytest.approx(10)
    hands.type("-42,5")
    hands.until_signal(order, -42.5)
    hands.type("4o")
    assert hands.notice() == "Type a number from -135 to 135 rpm"
    hands.press(Key.Key_Home)
    hands.until_signal(order, 0)


def test_the_telegraph_and_the_windmill_switch(bridge):
    hands = bridge()
    hands.click("Telegraph", (60, telegraph.row_middle(1)))
    hands.until_signal("order.pod.centre.rpm", 93.8)
    hands.click("Centre pod windmilling")
    hands.until_signal("pod.centre.power_kw", 0)
    assert hands["pod.port.power_kw"] > 1000
    hands.click("Centre pod windmilling")
    hands.until(lambda: hands["pod.centre.power_kw"] > 1000)


def test_the_thruster_swings_the_ferry(bridge):
    hands = bridge(FERRY)
    hands.drag("Bow thruster", (thruster_lever.ZERO, 36), (2, 36))
    hands.until(lambda: 270 < hands["heading_deg"] < 350)
    assert hands["thruster.bow.pitch_pct"] == pytest.approx(-100)


def test_the_autopilot_steers_a_typed_heading(bridge):
    hands = bridge('model = "river-cargo"\nspeed_kn = 9')
    hands.click("Heading to steer in figures")
    hands.type("030")
    hands.until(lambda: abs(hands["heading_deg"] - 30) < 1)
    assert hands.find("Heading").isChecked()
    hands.press("d")
    hands.until(hands.find("Hand").isChecked)


def test_the_tug_is_toed_in_from_the_console(bridge):
    hands = bridge('model = "tug-barge"')
    hands.drag("Toe-in", polar((38, 70), 80, 170))
    hands.until_signal("tow.toe_in_deg", 10)


def test_a_ship_shows_the_controls_that_she_has_and_no_others(bridge):
    special = {"Port pod azimuth", "Port shaft speed", "Bow thruster", "Ice", "Mirrored", "Toe-in"}
    assert bridge().names() & special == {"Port pod azimuth", "Ice", "Mirrored"}
    assert bridge(FERRY).names() & special == {"Port shaft speed", "Bow thruster"}


def test_a_pitch_lever_goes_astern_with_the_shaft_turning_ahead(bridge, tmp_path):
    ship = tanker_file(ids=("port", "stbd"), pitch="controllable", idle_rpm=100)
    (tmp_path / "ship.toml").write_text(ship.text)
    hands = bridge(f"model = '{tmp_path / 'ship.toml'}'")
    hands.click("Together")
    hands.drag("Port shaft pitch", (16, throttle.ZERO + 0.4 * throttle.TRAVEL))
    hands.until(lambda: hands["surge_kn"] < -1)
    assert hands["shaft.stbd.pitch_pct"] == pytest.approx(-40, abs=2)  # a pixel is 2 %
    assert hands["shaft.port.rpm"] == pytest.approx(100, abs=1)
    hands.click("Const. rpm")
    hands.until(lambda: hands["shaft.stbd.rpm"] > 179 and hands.find("Const. rpm").isChecked())


def test_the_wheel_of_a_schilling_rudder_goes_to_70_degrees(bridge, tmp_path):
    (tmp_path / "ship.toml").write_text(tanker_file(rudder_type="schilling").text)
    hands = bridge(f"model = '{tmp_path / 'ship.toml'}'")
    hands.press(*"a" * 15)
    hands.until_signal("rudder.main.angle_deg", -70)
    assert hands["order.helm_deg"] == pytest.approx(-70)


@pytest.mark.parametrize(("kind", "lever"), [("shaft", "speed"), ("controllable", "pitch")])
def test_from_her_other_end_the_levers_agree_with_the_telegraph(bridge, tmp_path, kind, lever):
    hands = bridge(f"model = '{ferry(tmp_path, kind)}'\ntelegraph = 'half-ahead'", rate=1)
    handle, rung = hands.find(f"Aft shaft {lever}"), hands.find("Telegraph")
    ahead = handle.current()
    hands.click("Aft bridge")
    hands.until_signal("order.aft_bridge", 1)
    assert (rung.current(), handle.current()) == (-3, -ahead)
    assert min(handle.read()[:2]) > throttle.ZERO
    hands.click(f"Aft shaft {lever} in figures")
    hands.type(str(round(ahead)))
    hands.until_signal(f"order.{handle.setting.order}", -round(ahead))
    assert (rung.current(), handle.read().order < throttle.ZERO) == (3, True)


def test_pods_that_push_straight_astern_show_no_helm(bridge):
    hands = bridge(MANEUVERING)
    hands.click("Together")
    for angle, shown in ((180, "0"), (-170, "S 10")):
        hands.click("Port pod azimuth in figures")
        hands.type(str(angle))
        hands.until(lambda angle=angle: abs(abs(hands["helm_deg"]) - abs(angle)) < 0.01)
        assert hands.find("Wheel in figures").read()[1] == shown
        assert hands.find("Wheel").read()[1] == pytest.approx(180 - abs(angle))
