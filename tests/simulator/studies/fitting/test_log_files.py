"""A log reads the same however it was saved, or its fault is named."""

from datetime import UTC, datetime, timedelta

import numpy as np
import pynmea2
import pytest
from pyproj import Geod

from simulator.checking.any_file import check_file
from simulator.files.errors import InputError
from simulator.studies.fitting.logs import open_log
from simulator.studies.fitting.logs.opening import read_log
from tests.folders import STORED
from tests.logged_runs import COASTER, saved, ship_of, table
from tests.real_files import real_file

RELEASED = STORED / "release-1"


def weave():
    """Four minutes about north, by Nomoto's equation: T ṙ + r = K δ."""
    time = np.arange(241.0)
    helm = np.clip(45 * np.sin(time * np.pi / 60), -20, 20)
    rate = np.convolve(0.05 * helm, np.exp(-time / 15) / 15)[: len(time)]
    heading = np.cumsum(rate) - 20
    place = np.cumsum(6.5 * np.exp(1j * np.radians(heading - 6 * rate)))
    place -= place[0]
    motion = {"north_m": place.real, "east_m": place.imag, "heading_deg": heading % 360}
    return {"time_s": time, **motion, "helm_deg": helm, "rpm": 125 + 0 * time}


CLEAN = weave()
TEXT = table(CLEAN)
HEAD, *ROWS = TEXT.splitlines(keepends=True)
_RUN = CLEAN["north_m"] + 1j * CLEAN["east_m"]
# Across the date line, far enough south for the meridians to close in.
LONGITUDE, LATITUDE, _BACK = Geod(ellps="WGS84").fwd(
    0 * _RUN.real + 179.999, 0 * _RUN.real - 60, np.angle(_RUN, deg=True), abs(_RUN)
)
TIMES = [datetime(2026, 5, 17, 23, 58, tzinfo=UTC) + timedelta(seconds=s) for s in CLEAN["time_s"]]


def changed(**columns):
    """A column takes the place of the one that its name begins like. None drops it."""
    stems = {name.split("_")[0] for name in columns}
    kept = {k: v for k, v in CLEAN.items() if k.split("_")[0] not in stems}
    return table(kept | {k: v for k, v in columns.items() if v is not None}, ";")


def placed(latitude, longitude):
    return changed(north=None, east=None, lat=latitude, lon=longitude)


def minutes(degrees, sides):
    return [f"{abs(x) // 1:.0f}°{abs(x) % 1 * 60:08.5f}'{sides[int(x < 0)]}" for x in degrees]


def clock(form):
    return changed(time=[f"{moment:{form}}" for moment in TIMES])


def assert_is_the_weave(log, metres=0.3, degrees=0.06):
    assert np.abs(log.place - _RUN).max() < metres
    turned = (np.degrees(log.heading) - CLEAN["heading_deg"] + 180) % 360 - 180
    assert np.abs(turned).max() < degrees
    assert np.abs(np.diff(log.heading)).max() < 0.05
    assert log.helm == pytest.approx(CLEAN["helm_deg"], abs=degrees)
    assert log.rpm == pytest.approx(CLEAN["rpm"])
    assert log.usable.all()


SAVED = {
    "clean": TEXT,
    "semicolons and decimal commas": table(CLEAN, ";").replace(".", ","),
    "tabs": table(CLEAN, "\t"),
    "spaces": table(CLEAN, "   "),
    "quoted decimal commas": "".join(
        '"' + row.replace(",", '" "').replace(".", ",").replace(" ", ",") + '"\r\n'
        for row in TEXT.splitlines()
    ),
    "sep and titles": "sep=,\nSea trial, 17 May: time and heading\n\n,,,,,\n" + TEXT,
    "units row": "Time,North,East,Heading,Rudder,Shaft\n[s],[m],[m],[°],[°],1/min\n"
    + "".join(ROWS),
    "units twice": HEAD + "s,m,m,deg,deg,rpm\n" + "".join(ROWS),
    "pages": HEAD + "".join(ROWS[:99]) + "\n" + HEAD + "".join(ROWS[98:]) + "Mean,1,2,3,4,5\n",
    "cut off": TEXT + "241,17",
    "newest first": HEAD + "".join(reversed(ROWS)),
    "order and case": table({k.upper(): v for k, v in reversed(CLEAN.items())}),
    "thousands": changed(north_m=[f"{x + 6.4e6:,.3f}" for x in CLEAN["north_m"]]),
    "miles and feet": changed(north_nm=CLEAN["north_m"] / 1852, east_ft=CLEAN["east_m"] / 0.3048),
    "radians": changed(
        heading_rad=np.radians(CLEAN["heading_deg"]), helm_rad=np.radians(CLEAN["helm_deg"])
    ),
    "minutes": changed(time_min=CLEAN["time_s"] / 60),
    "milliseconds": changed(time_ms=CLEAN["time_s"] * 1e3 + 5e6),
    "rps": changed(rpm=None, rps=CLEAN["rpm"] / 60),
    "twin": changed(rpm_port=CLEAN["rpm"] - 5, rpm_stbd=CLEAN["rpm"] + 5),
    "signed heading": changed(heading_deg=(CLEAN["heading_deg"] + 180) % 360 - 180),
    "clock over midnight": clock("%H:%M:%S"),
    "twelve hours": clock("%m/%d/%Y %I:%M:%S %p"),
    "minutes and seconds": clock("%M:%S.0"),
    "days since 1900": changed(time=[f"{46159.9 + s / 86400:.10f}" for s in CLEAN["time_s"]]),
    "iso": clock("%Y-%m-%dT%H:%M:%SZ"),
    "degrees": placed(LATITUDE, LONGITUDE),
    "degrees and minutes": placed(minutes(LATITUDE, "NS"), minutes(LONGITUDE, "EW")),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_table_reads_the_same_however_it_was_saved(tmp_path, way):
    assert_is_the_weave(read_log(saved(tmp_path, SAVED[way])))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_and_in_any_encoding(tmp_path, encoding):
    assert_is_the_weave(read_log(saved(tmp_path, SAVED["units row"], encoding=encoding)))


def test_a_column_that_is_not_used_is_named_and_wind_comes_in_its_unit(tmp_path):
    steady = np.ones(241)
    text = changed(wind_ms=10 * steady, wind_from_deg=90 * steady, draught_m=7 * steady)
    log = read_log(saved(tmp_path, text))
    assert log.wind == pytest.approx(10j * steady)
    assert "not used: draught_m" in " ".join(log.remarks)


def test_uneven_rows_are_bridged_but_a_gap_and_a_wild_fix_are_left_out(tmp_path):
    wild = CLEAN | {"north_m": np.where(CLEAN["time_s"] == 31, 0, CLEAN["north_m"])}
    kept = [n for n in range(241) if n % 5 != 2 and not 100 < n < 140]
    log = read_log(saved(tmp_path, table({k: v[kept] for k, v in wild.items()})))
    assert np.flatnonzero(~log.usable).tolist() == list(range(101, 141))
    assert np.abs(log.place - _RUN)[log.usable].max() < 0.3
    assert "for gaps" in " ".join(log.remarks)
    assert "Wild positions and headings are left out: 1." in log.remarks


FAULTS = {
    "has no helm.*helm_deg.*not used: helm_order": changed(helm_order=CLEAN["helm_deg"]),
    "has no helm .*are empty: helm_deg": changed(helm_deg=[""] * 241),
    "has no helm: it is always 0": changed(helm_deg=0 * CLEAN["helm_deg"]),
    "no propeller speed": changed(rpm=None),
    "has no time": changed(time=None),
    "has no position.*north_mi": changed(north_mi=CLEAN["north_m"]),
    "opposite sign": changed(helm_deg=-CLEAN["helm_deg"]),
    "helm_rad": changed(helm_deg=np.radians(CLEAN["helm_deg"])),
    "heading_rad": changed(heading_deg=np.radians(CLEAN["heading_deg"])),
    "north and east are not exchanged": changed(north_m=CLEAN["east_m"], east_m=CLEAN["north_m"]),
    "hardly moves": changed(north_m=CLEAN["north_m"] / 1852, east_m=CLEAN["east_m"] / 1852),
    "unit of its time": changed(time_s=CLEAN["time_s"] / 60),
    "66.7 hours, and the most is 12": changed(time_s=CLEAN["time_s"] * 1000),
    "line 2: .*has no seconds": clock("%d.%m.%Y %H:%M"),
    "line 3: has .* cells under 6 headers.*decimal commas": HEAD + ROWS[0] + "1,6,5,0,1,3,2,125\n",
    "line 5: rpm = full: must be a number": HEAD + "".join(ROWS[:3]) + "3,1,1,1,1,full\n" + ROWS[4],
    "line 243: time_s = 0: is out of order": TEXT + "".join(ROWS),
    "line 2: helm_deg = -999: is too large": changed(helm_deg=[-999, *CLEAN["helm_deg"][1:]]),
    "two columns are headed rpm": TEXT.replace("helm_deg", "rpm"),
    "no row of headers": "".join(ROWS),
    "has no rows": HEAD,
    "is empty": "\n",
    "workbook": "PK\x03\x04",
    "is a trials file": '[[trial]]\nkind = "turning"',
    "too many rows": HEAD + "1\n" * 600_000,
    "holds no manoeuvre": changed(
        north_m=6 * CLEAN["time_s"], **dict.fromkeys(("east", "heading", "helm"), np.zeros(241))
    ),
}


@pytest.mark.parametrize("words", FAULTS)
def test_a_fault_is_named(tmp_path, words):
    with pytest.raises(InputError, match=f"log.csv.*{words}"):
        open_log(saved(tmp_path, FAULTS[words]))


@pytest.mark.parametrize(
    ("columns", "words"),
    [
        ({k: CLEAN[k] / 0.3048 for k in ("north_m", "east_m")}, "speed 41 kn.*service speed"),
        ({k: CLEAN[k] / 10 for k in ("north_m", "east_m")}, "makes 1.3 kn at 125 rpm"),
        ({"rpm": CLEAN["rpm"] / 60}, "at 2.08 rpm"),
        ({"rpm": CLEAN["rpm"] * 6}, "not the engine's"),
        ({"depth_m": np.full(241, 4.0)}, "ukc_m"),
        ({"pitch_pct": np.full(241, 60.0)}, "are fixed"),
    ],
)
def test_a_log_that_cannot_be_hers_is_refused(tmp_path, columns, words):
    evidence = open_log(saved(tmp_path, changed(**columns)))
    with pytest.raises(InputError, match=words):
        evidence.check(ship_of(COASTER))


def sentences(fix="GGA", compass="HDT", without=(), more=()):
    """Written by pynmea2, which is not ours."""

    def coordinate(degrees, digits, sides):
        return f"{abs(degrees) // 1:0{digits}.0f}{abs(degrees) % 1 * 60:08.5f}", sides[
            int(degrees < 0)
        ]

    for row, moment in enumerate(TIMES):
        place = (*coordinate(LATITUDE[row], 2, "NS"), *coordinate(LONGITUDE[row], 3, "EW"))
        time, heading, helm = f"{moment:%H%M%S}", CLEAN["heading_deg"][row], CLEAN["helm_deg"][row]
        fields = {
            "GGA": (time, *place, "1", "09"),
            "RMC": (time, "A", *place, "12.6", "0", f"{moment:%d%m%y}"),
            "GLL": (*place, time, "A"),
            "HDT": (f"{heading:.2f}", "T"),
            "THS": (f"{heading:.2f}", "A"),
            "HDG": (f"{(heading + 7) % 360:.2f}", "1", "E", "8", "W"),
            "RSA": (f"{helm:.2f}", "A", "0", "V"),
            "RPM": ("S", "0", "125", "0", "A"),
            **dict(more),
        }
        for kind in (fix, compass, "RSA", "RPM", *dict(more)):
            if kind not in without:
                yield str(pynmea2.TalkerSentence("II", kind, fields[kind]))


@pytest.mark.parametrize(
    ("fix", "compass", "line"),
    [
        ("GGA", "HDT", "{}\r\n"),
        ("RMC", "THS", "\\s:bridge,c:1779062280*5B\\{}\n"),
        ("GLL", "HDG", "2026-05-17 23:58:00.123 {},1779062280\n\xff\x00\n"),
    ],
)
def test_nmea_reads_as_the_table_does(tmp_path, fix, compass, line):
    text = "".join(line.format(each) for each in sentences(fix, compass))
    log = read_log(saved(tmp_path, text, "log.txt", "latin-1"))
    assert_is_the_weave(log)
    assert "pitch_pct" not in log.controls


def test_damaged_sentences_are_counted_and_not_believed(tmp_path):
    lines = list(sentences())
    lines[122] = lines[122].replace("RSA,", "RSA,-")
    lines[125] = lines[125][:9]
    log = read_log(saved(tmp_path, "\n".join(lines)))
    assert_is_the_weave(log)
    assert "2 damaged sentences are left out." in log.remarks


def test_nmea_gives_wind_and_depth(tmp_path):
    more = {"MWD": ("90", "T", "", "M", "", "N", "10", "M"), "DPT": ("12", "6.5")}
    log = read_log(saved(tmp_path, "\n".join(sentences(more=more.items()))))
    assert (log.wind[9], log.depth[9], log.depth_is_under_keel) == pytest.approx((10j, 18.5, False))


def test_the_wind_that_is_felt_in_a_calm_is_no_wind(tmp_path):
    felt = {"MWV": ("0", "R", "6.5", "M", "A")}
    log = read_log(saved(tmp_path, "\n".join(sentences(more=felt.items()))))
    assert np.abs(log.wind).max() < 0.8  # her drift angle is not in that sentence


@pytest.mark.parametrize(
    ("kind", "words"), [("RSA", "no helm.*RSA"), ("HDT", "no heading"), ("GGA", "no position")]
)
def test_nmea_says_which_sentence_is_missing(tmp_path, kind, words):
    with pytest.raises(InputError, match=words):
        open_log(saved(tmp_path, "\n".join(sentences(without=[kind]))))


def test_a_yachts_log_lacks_helm_and_rpm():
    with pytest.raises(InputError, match=r"no propeller speed.*RPM.*no helm.*RSA"):
        open_log(real_file("logs/Hakefjord.log"))


@pytest.mark.parametrize(
    ("name", "words"), [("harbour", "tugs.*mooring lines"), ("ice", "for ice")]
)
def test_a_released_recording_is_read_and_says_what_held_her(name, words):
    with pytest.raises(InputError, match=f"in which she moves freely.*{words}"):
        open_log(RELEASED / f"{name}.icehelm")


def test_check_describes_a_log(tmp_path):
    said = "\n".join(check_file(str(saved(tmp_path, TEXT, "run.txt"))))
    assert "a valid log.\n  Duration: 0:04:00\n  Shows: zigzags" in said
    assert "Helm: -20° to 20°" in said
