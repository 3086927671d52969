import os
import re
import signal
import subprocess
import sys
import textwrap

import pytest
from helpers import CONFIGS

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")


def printed_by(program, cores=(0, 1)):
    """In a process of its own, which has no other threads."""
    start = f"""
        import os, signal, time
        from mechkit.export.second_core import on_second_core
        os.sched_getaffinity = lambda _: {cores}
        first = os.getpid()
    """
    script = textwrap.dedent(start) + textwrap.dedent(program)
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, env=environment, timeout=50)
    assert done.returncode == 0 and "Traceback" not in done.stderr
    return done.stdout


@pytest.mark.parametrize(("cores", "is_here"), [((0, 1), False), ((0,), True)])
def test_a_long_answer_comes_whole_from_another_process_where_there_is_a_second_core(cores, is_here):
    program = """
        with on_second_core(lambda: (os.getpid(), "x" * 10**6)) as answer:
            process, text = answer()
        print(process == first, len(text))
    """
    assert printed_by(program, cores) == f"{is_here} 1000000\n"


@pytest.mark.parametrize("mishap", ["1 / 0", f"os.kill(os.getpid(), {signal.SIGKILL:d})"])
def test_a_task_that_is_lost_is_done_by_the_first_process(mishap):
    program = f"""
        with on_second_core(lambda: "here" if os.getpid() == first else {mishap}) as answer:
            print(answer())
    """
    assert printed_by(program) == "here\n"


def test_no_process_outlives_an_interruption():
    program = """
        try:
            with on_second_core(lambda: time.sleep(100)):
                raise KeyboardInterrupt
        except KeyboardInterrupt:
            try:
                os.wait()
            except ChildProcessError:
                print("none left")
    """
    assert printed_by(program) == "none left\n"


def test_a_gearboxs_report_is_the_same_from_one_core_and_from_two(tmp_path):
    pages = []
    for cores in ((0,), (0, 1)):
        words = ["run", str(CONFIGS / "gearbox.yaml"), "--report", str(tmp_path / "report.html")]
        printed_by(f"from mechkit.cli.main import run; run({words})", cores)
        pages.append((tmp_path / "report.html").read_text(encoding="utf-8"))
    assert pages[0] == pages[1]
    assert len(set(re.findall(r'src="(data:[^"]+)"', pages[0]))) == 7
