import contextlib
import re
import sqlite3

import attrs
import pandas as pd
import pytest
from matplotlib.figure import Figure

import paretowalk as pw


def test_a_users_study_gets_the_tables_and_plots(study, tmp_path):
    results = pw.run(study, tmp_path)
    page = (tmp_path / "report.html").read_text()
    mean = results.runs.query("problem == 'n=14' and algorithm == 'multi'")["hypervolume"].mean()
    assert f"{mean:.3f} ±" in page
    assert re.findall(r'src="(.{18})', page) == ["data:image/svg+xml"] * 5
    assert {path.stem for path in tmp_path.glob("figures/*.pdf")} == {
        "boxes-hypervolume",
        "attainment",
        "anytime",
        "anytime-seconds",
        "critical-difference",
    }
    assert f"{mean:.3f} $\\pm$" in (tmp_path / "tables/hypervolume.tex").read_text()
    pd.testing.assert_frame_equal(pd.read_csv(tmp_path / "runs.csv"), results.runs)


@pytest.mark.parametrize(("skipped", "ranked"), [(["a"], True), (["a", "b"], False)])
def test_ranks_need_a_problem_that_every_algorithm_ran(tmp_path, skipped, ranked):
    problems = {"a": pw.QAP.generate(5), "b": pw.QAP.generate(6)}
    algorithms = {"best": pw.PLS(), "first": pw.PLS("first")}
    overrides = [pw.Override(problems=skipped, algorithms="first", skip=True)]
    pw.run(pw.Study("s", problems, algorithms, pw.Budget(), 2, overrides=overrides), tmp_path)
    page = (tmp_path / "report.html").read_text()
    assert ("Ranks by" in page) == ranked
    assert "Wins" in page


def test_labels_stay_text(tmp_path):
    labels = ["<b>&_%", "=1+1", "../x", r"$\frac$", "_hidden 語"]
    study = pw.Study(
        "<i>",
        {"<u>$^$": pw.QAP.generate(5)},
        dict.fromkeys(labels, pw.PLS()),
        pw.Budget(),
        runs=1,
        indicators=[pw.Hypervolume(name="../../hv")],
    )
    pw.run(study, tmp_path / "out")
    assert [path.name for path in tmp_path.iterdir()] == ["out"]
    page = (tmp_path / "out/report.html").read_text()
    assert "&lt;b&gt;&amp;_%" in page
    assert not re.search("<[biu]>", page)
    assert r"\textless{}b\textgreater{}\&\_\%" in (tmp_path / "out/tables/_hv.tex").read_text()
    assert ",'=1+1," in (tmp_path / "out/runs.csv").read_text()


@pytest.mark.parametrize("kept", [0, 5])
def test_an_unfinished_study_has_a_report_that_says_so(study, tmp_path, kept):
    pw.run(attrs.evolve(study, claims=[pw.Leads("", "multi")]), tmp_path, report=False)
    with contextlib.closing(sqlite3.connect(tmp_path / "runs.sqlite")) as connection, connection:
        connection.execute("DELETE FROM runs WHERE rowid > ?", [kept])
    assert f"Only {kept} of the 24 runs" in pw.load(tmp_path).write_report().read_text()


@pytest.mark.parametrize(("objectives", "figures"), [(1, 4), (3, 4), (6, 2)])
def test_other_numbers_of_objectives(tmp_path, objectives, figures):
    problem = pw.QAP.generate(5, objectives=objectives)
    results = pw.run(pw.Study("many", {"p": problem}, {"a": pw.PLS()}, pw.Budget(), 2), tmp_path)
    assert len(list(tmp_path.glob("figures/*.pdf"))) == figures
    ax = results.front("p", "a").plot(Figure().add_subplot())
    assert len(ax.get_xticks()) == objectives


def test_a_result_plots_its_points():
    result = pw.solve(pw.QAP.generate(8), pw.PLS())
    assert result.plot().lines[0].get_xydata().tolist() == result.objectives.tolist()
