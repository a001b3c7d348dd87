import os
import signal
import subprocess
import sys

import pytest
import relaxfix
from conftest import ROOT, need


def test_a_path_is_any_file_that_the_command_reads(capsys):
    result = relaxfix.solve(ROOT / "examples/bakery.xlsx")
    assert (result.status, result.objective, result.json["items"][0]["name"]) == ("optimal", 13193, "Rye crispbread")
    assert "cost 13193" in capsys.readouterr().err
    result = relaxfix.solve(ROOT / "examples/peak.lp", look_ahead=0, tail="drop", solver_option={"presolve": "off"}, duals=True, quiet=True)
    assert (result.steps[0]["columns"], result.blocks, len(result.duals)) == (4, {"period": 6}, 12)
    assert capsys.readouterr().err == ""


def test_bad_input_raises_the_message_of_the_command(tmp_path, monkeypatch):
    with pytest.raises(relaxfix.Error, match=r"^unknown flag --time-limt.* that is time_limit="):
        relaxfix.solve(ROOT / "examples/peak.lp", time_limt=3)
    with pytest.raises(relaxfix.Error, match=r"none\.lp"):
        relaxfix.solve(tmp_path / "none.lp")
    with pytest.raises(relaxfix.Error, match="not int"):
        relaxfix.solve(7)
    monkeypatch.setenv("RELAXFIX_BINARY", str(tmp_path / "gone"))
    with pytest.raises(relaxfix.Error, match="gone cannot be started"):
        relaxfix.solve(ROOT / "examples/peak.lp")


def test_ctrl_c_returns_the_best_solution_so_far(tmp_path):
    subprocess.run([os.environ["RELAXFIX_BINARY"], "generate", "--items=30", "--periods=30", "--load=0.95", "--out", tmp_path / "hard.json"], check=True)
    script = "import sys, relaxfix; r = relaxfix.solve(sys.argv[1], time_limit=600, gap=0); print(r.status, r.ending)"
    with subprocess.Popen([sys.executable, "-c", script, tmp_path / "hard.json"], stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as child:
        next(line for line in child.stderr if "cost" in line and "cost -" not in line)
        child.send_signal(signal.SIGINT)
        assert child.communicate()[0] == "feasible interrupted\n"


@pytest.mark.parametrize(("example", "library", "printed"), [("lines", "pulp", "optimal 2082"), ("units", "pyomo", "optimal"), ("store", "linopy", "optimal")])
def test_the_examples(example, library, printed, tmp_path):
    need(library)
    output = subprocess.run([sys.executable, ROOT / "examples/python" / f"{example}.py"], cwd=tmp_path, stdout=subprocess.PIPE, text=True, check=True).stdout
    assert output.startswith(printed)
