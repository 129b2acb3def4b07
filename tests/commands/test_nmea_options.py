import socket
import subprocess
import sys
from contextlib import contextmanager

import pytest

from tests.nmea_tools import LOOPBACK, reports, sentences, udp_receiver

COMMAND = [sys.executable, "-m", "icehelm"]


@pytest.fixture
def icehelm(tmp_path):
    (tmp_path / "s.toml").write_text('duration_s = 30\n[ship]\nmodel = "kvlcc2"\nspeed_kn = 9')

    def run(line, status=0):
        ended = subprocess.run(
            COMMAND + line.split(), cwd=tmp_path, capture_output=True, text=True, timeout=300
        )
        assert ended.returncode == status, ended.stderr
        return ended.stderr if status else ended.stdout

    return run


@contextmanager
def running(line, folder):
    with subprocess.Popen(COMMAND + line.split(), cwd=folder) as app:
        try:
            yield
            app.terminate()
            assert app.wait(30) == 0
        finally:
            app.kill()


@pytest.mark.parametrize(
    ("more", "quality"), [("", 8), ("--nmea-unmarked --csv a.csv --every 0.25", 1)]
)
def test_simulate_writes_a_round_for_each_second(icehelm, tmp_path, more, quality):
    assert "Wrote out.nmea" in icehelm(f"simulate s.toml --nmea-file out.nmea {more}")
    data = (tmp_path / "out.nmea").read_bytes()
    times = [each.datetime for each in sentences(data, "RMC")]
    assert [(time - times[0]).total_seconds() for time in times] == list(range(31))
    assert {each.gps_qual for each in sentences(data, "GGA")} == {quality}
    assert reports(data, "VDO", 1)[-1].speed == 9


@pytest.mark.parametrize("line", ["run s.toml", "replay a.icehelm"])
def test_the_windows_send_from_the_start(icehelm, tmp_path, line):
    icehelm("simulate s.toml --record a.icehelm")
    with udp_receiver() as receiver:
        receiver.settimeout(120)
        with running(f"{line} --nmea udp://:{receiver.getsockname()[1]}", tmp_path):
            data = b"".join(receiver.recv(4096) for _ in range(4))
    assert sentences(data, "RMC")[0].spd_over_grnd == 9


def test_only_the_chosen_sentences_are_written_and_sent(icehelm, tmp_path):
    icehelm("simulate s.toml --record a.icehelm --nmea-file a.nmea --nmea-sentences hdt,GGA")
    assert [line[3:6] for line in (tmp_path / "a.nmea").read_text().split()] == ["GGA", "HDT"] * 31
    with udp_receiver() as receiver:
        receiver.settimeout(120)
        url = f"udp://:{receiver.getsockname()[1]}"
        with running(f"replay a.icehelm --nmea {url} --nmea-sentences DPT", tmp_path):
            assert [receiver.recv(4096)[3:6] for _ in range(2)] == [b"DPT"] * 2


def test_bad_input_exits_with_status_2(icehelm, tmp_path):
    with socket.create_server((LOOPBACK, 0)) as taken:
        for line, message in (
            ("run s.toml --nmea 10110", "must be udp://ADDRESS:PORT"),
            (f"run s.toml --nmea tcp://:{taken.getsockname()[1]}", "cannot listen there"),
            ("simulate s.toml --nmea-file a --csv a", "--csv and --nmea-file must name different"),
            ("simulate s.toml --nmea-file s.toml", "stays as it is"),
            ("simulate s.toml --nmea-file -", "must name a file"),
            ("simulate s.toml --nmea-file a --nmea-sentences GGA,HDG", "HDG is not a sentence"),
            ("run s.toml --nmea udp:// --nmea-sentences ,", "names no sentence"),
            ("run s.toml --nmea-sentences GGA", "only with --nmea."),
            ("simulate s.toml --nmea-unmarked", "only with --nmea-file"),
        ):
            assert message in icehelm(line, status=2)
