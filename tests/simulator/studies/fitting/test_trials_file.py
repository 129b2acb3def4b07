"""The trials file, as it is typed from a poster or pasted from a result."""

import pytest
import tomlkit

from simulator.checking.any_file import check_file
from simulator.files.document import Document
from simulator.files.errors import InputError
from simulator.studies.fitting.trial_figures import FIGURES
from simulator.studies.fitting.trials_file import MeasuredTrial, read_trials, trials_text
from simulator.studies.fitting.trials_table import open_trials
from simulator.studies.trials.plan import KINDS, Plan, load_ship
from simulator.studies.trials.running import run_trial

TURN = 'format = 1\n\n[[trial]]\nkind = "turning"\nhelm_deg = -35\n'


def read(text):
    return read_trials(Document("poster.toml", text))


def test_conditions_that_are_left_out_are_none():
    assert read(TURN + "speed_kn = 14.5\nadvance_l = 2.81") == [
        MeasuredTrial("turning", -35.0, speed_kn=14.5, figures={"advance_l": 2.81})
    ]


@pytest.mark.parametrize(
    "written",
    ["l = 2.5", "m = 463", "nm = 0.25", "cables = 2.5", "ft = 1519.03", "l = 2\nlength_m = 231.5"],
)
def test_a_distance_reads_the_same_in_any_unit(written):
    (trial,) = read(f"{TURN}time_90_min = 1.5\nadvance_{written}")
    assert trial.figures_for(185.2) == pytest.approx({"advance_l": 2.5, "time_90_s": 90}, 1e-5)


def test_a_head_reach_in_lengths_becomes_the_metres_that_the_trial_prints():
    (trial,) = read('[[trial]]\nkind = "Crash stop"\nhead_reach_l = 8\ntrack_reach_m = 900')
    assert trial.figures_for(100) == {"head_reach_m": 800, "track_reach_l": 9}


@pytest.mark.parametrize("kind", KINDS)
def test_a_whole_result_can_be_pasted_and_no_figure_of_it_is_unknown(kind):
    result = run_trial(kind, Plan(load_ship("arc7-lng"), speed_kn=12))
    printed = {key: value for key, value in result.as_json().items() if value is not None}
    (trial,) = read(tomlkit.dumps({"trial": [{"kind": kind, **printed}]}))
    assert {each.key for each in result.measures} - {"track_reach_m"} == set(FIGURES[kind])
    assert trial.speed_kn == printed["approach_speed_kn"]
    assert trial.figures_for(printed["length_m"]) == pytest.approx(
        {key: printed[key] for key in FIGURES[kind]}, rel=1e-3
    )


def test_saved_trials_read_back():
    trials = [
        MeasuredTrial("zigzag", -20, 10, None, 7, 30, "ballast", {"overshoot_1_deg": 8.5}),
        MeasuredTrial("turning", 0, thruster_pct=100, speed_kn=1, figures={"time_90_min": 4.2}),
    ]
    assert read(trials_text(trials)) == trials


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (TURN + "overshoot_1_deg = 7", "line 6.*figure of zigzag, but this trial is turning"),
        (TURN + "advanse_l = 3", "line 6.*Did you mean advance_l"),
        (TURN + "advance_l = 3\nadvance_m = 300", "line 7.*same figure as advance_l"),
        (TURN, "line 3.*no measured figure"),
        (TURN + "advance_l = 480", "line 6.*For metres, write advance_m"),
        (TURN + "advance_m = 0.3", "line 6.*for miles advance_nm"),
        (TURN + "transfer_l = -1.5", "line 6.*must be positive"),
        (TURN + "advance_l = 2,81", "line 6.*decimal point"),
        (TURN + 'advance_l = "2,81"', "line 6.*decimal point"),
        (TURN + "advance_l = nan", "line 6.*must be a number"),
        (TURN + "advance_l = 3\nswitch_deg = 10", "line 7.*only to zigzag"),
        (TURN.replace("-35", "0") + "advance_l = 3", "line 5.*would not turn her"),
        ('[[trial]]\nkind = "zigzag"\novershoot_1_deg = 7', "line 1.*helm_deg: is missing"),
        ('[[trial]]\nkind = "turn"', "line 2.*Did you mean turning"),
        ("[[trial]]\nadvance_l = 3", "line 1.*kind: is missing"),
        ('[trial]\nkind = "turning"', "two pairs of brackets"),
        ('[[trials]]\nkind = "turning"', "Did you mean trial"),
        ("format = 1", "holds no trial"),
        ("format = 2", "line 1.*Upgrade"),
        ("[[trial]]\n" * 101, "101 trials, and the most is 100"),
    ],
    ids=lambda text: text[-24:],
)
def test_a_slip_is_named_with_its_line(text, words):
    with pytest.raises(InputError, match=words):
        read(text)


@pytest.mark.parametrize(
    ("figures", "words"),
    [
        (TURN + "advance_m = 2.81", "line 3: advance_m = 2.81: for a ship of 180 m.*advance_l"),
        ('[[trial]]\nkind = "coasting"\ntrack_reach_m = 900\ntrack_reach_l = 9', "differs"),
    ],
)
def test_a_figure_that_does_not_suit_her_length_is_refused(figures, words):
    (trial,) = read(figures)
    with pytest.raises(InputError, match=words):
        trial.figures_for(180)


POSTER = [
    MeasuredTrial("turning", -35, speed_kn=14.5, figures={"advance_l": 2.81}),
    MeasuredTrial("crash-stop", figures={"track_reach_m": 1250.5}),
]


@pytest.mark.parametrize(
    "text",
    [
        "kind,helm_deg,speed_kn,advance_l,track_reach_m\nturning,-35,14.5,2.81,\ncrash-stop,,,,1250.5",
        "Poster;;;;\n\nKind;Helm (°);Speed (kn);Advance (L);Track reach (m);Notes\n"
        "Turning;-35;14,5;2,81;;calm\nCrash stop;;;;1.250,5;\n",
        trials_text(POSTER),
    ],
)
def test_a_spreadsheets_table_reads_as_the_file_does_and_check_takes_both(tmp_path, text):
    path = tmp_path / "poster.txt"
    path.write_text(text, "cp1252")
    assert open_trials(path) == POSTER
    assert list(check_file(str(path))) == [
        f"{path}: a valid trials file.",
        "  Turning circle, 35° to port, from 14.5 kn: advance_l 2.81",
        "  Crash stop by reversing: track_reach_m 1250.5",
    ]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("kind;advance_l\nturning;2,8", "line 2: helm_deg is missing"),
        ("helm_deg;advance_l\n35;2,8", "line 2: kind is missing"),
        ("kind;helm_deg;advance_l\nturning;35;480", "line 2: advance_l = 480.*advance_m"),
        ("kind;helm_deg;advance_l\nturning;35 P;3", "line 2: helm_deg = 35 P: must be a number"),
        ("Sea trials of 2014\n" + TURN, "line 1.*put # before a title"),
        (TURN + "advance_l = 2.8; transfer_l = 1.5", "line 6.*no semicolon"),
        ('{"advance_l": 2.8}', "is JSON"),
        ("time_s,heading_deg,helm_deg\n0,0,0", "is a log"),
    ],
)
def test_another_kind_of_text_names_the_cause(tmp_path, text, words):
    (tmp_path / "poster").write_text(text)
    with pytest.raises(InputError, match=words):
        open_trials(tmp_path / "poster")
