import csv
import io
import math
import os
import signal
import subprocess
import sys
import time

import pytest
from generated import FREE_INPUTS
from helpers import CONFIGS

import mechkit

DERAILLEUR = CONFIGS / "derailleur.yaml"


def designs(cli, file, *words):
    outcome = cli("sweep", file, *words, "--format", "json")
    assert outcome.status == 0, outcome.err
    return outcome.json["tables"]["designs"]


@pytest.mark.parametrize("free", FREE_INPUTS, ids=lambda free: free.example)
def test_a_row_is_the_single_run_of_its_design(cli, free):
    table = designs(cli, free.file, "--vary", f"{free.path}={free.low}:{free.high}:3")
    single = cli("run", free.file, "--set", f"{free.path}={table[free.path][1]}", "--format", "json").json
    assert table[free.path] == pytest.approx([free.low, (free.low + free.high) / 2, free.high])
    assert {name: table[name][1] for name in single["summary"]} == single["summary"]


def test_a_grid_with_units_words_and_whole_numbers(cli):
    varied = ["module=0.1in:0.3in:2", "pinion.teeth=20:22:3", "wheel.internal=true,false"]
    table = designs(cli, CONFIGS / "gear-internal.yaml", *(word for one in varied for word in ("--vary", one)))
    assert table["module"] == [2.54] * 6 + [7.62] * 6
    assert table["pinion.teeth"] == [20, 20, 21, 21, 22, 22] * 2
    assert table["ratio"] == pytest.approx([56 / teeth for teeth in table["pinion.teeth"]])
    assert table["center_distance_mm"][0] < table["center_distance_mm"][1] / 2


def test_a_design_that_fails_is_a_row_with_its_reason(cli):
    table = designs(cli, DERAILLEUR, "--vary", "link.length=-1;4;19;22,5")
    assert table["status"] == ["invalid", "unsolvable", "pass", "fail"]
    assert table["reason"][0].startswith("link.length: must be more than 0")
    assert "indexing" in table["failed_checks"][3].split()
    assert table["travel_mm"][:2] == [None, None]


@pytest.mark.parametrize(
    "sheet",
    [
        "link.length,cable.pull\n19.05,7.5\n,8\n",
        "\ufeffTrials of May\r\n\r\nLink.Length (in);cable.pull\r\n0,75;7,5\r\n;8\r\n",
        "link.length\tcable.pull [mm]\n0.75 in\t7.5\n19\t\n".encode("utf-16"),
    ],
)
def test_designs_from_a_spreadsheet(cli, saved, sheet):
    table = designs(cli, DERAILLEUR, "--designs", saved(sheet, "designs.csv"))
    assert list(table.values())[:2] == [pytest.approx([19.05, 19]), [7.5, 8]]
    assert table["travel_mm"][1] == mechkit.solve(DERAILLEUR).summary["travel_mm"]


def test_a_sheet_may_hold_remarks_but_no_misspelt_input(cli, saved):
    table = designs(cli, DERAILLEUR, "--designs", saved("ID,link.length,Notes\na,19,as built\nb,18.5,\n", "d.csv"))
    assert table["link.length"] == [19, 18.5]
    assert cli("sweep", DERAILLEUR, "--designs", saved("link.length,step\n19,5\n", "d.csv")).status == 2


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--vary", "link.lenght=1,2"], "did you mean 'length'"),
        (["--vary", "link.length=1,2", "--show", "travel"], "did you mean 'travel_mm'"),
        (["--vary", "link.length=1:2"], "LO:HI:COUNT"),
        (["--vary", "link.length=1:2in:3"], "both ends"),
        (["--vary", "link.length=1,2kg"], "a length"),
        (["--vary", "steps=1:2:3"], "whole number"),
        (["--vary", "frame.cable_stop=1,2"], "such as frame.cable_stop.0"),
        (["--vary", "link.length=1,2", "--vary", "Link.Length=3"], "twice"),
        (["--vary", "link.length=1:2:1001", "--vary", "cable.pull=1:2:1000"], "limit of 1,000,000"),
        (["--vary", "link.length=1:2:999999", "--table", "desings"], "did you mean 'designs'"),
        ([], "nothing to vary"),
    ],
)
def test_slips_are_refused_before_any_work(cli, words, message):
    outcome = cli("sweep", DERAILLEUR, *words)
    assert outcome.status == 2
    assert message in outcome.err


def started(method, count, *more):
    """A sweep in a process group of its own, which starts its pool at once."""
    program = (
        f"import multiprocessing; multiprocessing.set_start_method({method!r});"
        "import mechkit.studies.runner as runner; runner._WORTH_A_POOL = 0;"
        "import sys; tell = lambda done, _: print(done, file=sys.stderr);"
        "start = runner.Runner.__init__;"
        "runner.Runner.__init__ = lambda self, task, jobs, _: start(self, task, jobs, tell);"
        "from mechkit.cli.main import main; main()"
    )
    words = ["sweep", DERAILLEUR, "--vary", f"link.length=17:26:{count}", "--format", "csv", *more]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([sys.executable, "-c", program, *words], text=True, start_new_session=True, **pipes)


def test_spawned_workers_give_the_same_rows_as_one_process():
    alone, pooled = (started("spawn", 200, "--jobs", jobs).communicate(timeout=120)[0] for jobs in "13")
    assert pooled == alone
    assert {row["status"] for row in csv.DictReader(io.StringIO(alone))} >= {"pass", "fail"}


@pytest.mark.skipif(sys.platform != "linux", reason="signals a process group")
@pytest.mark.parametrize("jobs", "12")
def test_ctrl_c_keeps_the_finished_rows_and_leaves_no_worker(jobs):
    process = started("fork", 500_000, "--jobs", jobs)
    while int(process.stderr.readline()) < 100:
        pass
    os.killpg(process.pid, signal.SIGINT)
    out, err = process.communicate(timeout=60)
    rows = list(csv.DictReader(io.StringIO(out)))
    assert process.returncode == 130
    assert 100 <= len(rows) < 500_000
    assert math.isclose(float(rows[-1]["link.length"]), 17 + 9 * (len(rows) - 1) / 499_999)
    assert "Stopped early" in err and "Traceback" not in err
    time.sleep(0.05)
    with pytest.raises(ProcessLookupError):
        os.killpg(process.pid, 0)
