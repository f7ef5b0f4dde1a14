"""Tables of jobs as planners keep them, and the benchmarks' shorter layouts."""

import datetime

import pytest

import paretowalk as pw

TIMES = [[7, 4], [3, 9], [6, 2]]
SHOP = pw.FlowShop(TIMES, [20, 25, 12])


@pytest.mark.parametrize(
    "text",
    [
        "Job,Cut,Sew,DD\nA,7,4,20\nB,3,9,25\nC,6,2,12\n",
        "Order no,Job,Customer,Cut,Sew,Due,Notes\n4711,A,North,7,4,20\n4713,B,North,3,9,25,rush\n"
        "4719,C,South,6,2,12\n",
        "#,Job,Cut,Sew,Due\n1,A,7,4,20\n2,B,3,9,25\n3,C,6,2,12\n",
        "Plant:,North\n\nJob,Times,,Due\n,Cut,Sew\nA,7,4,20\nB,3,9,25\nC,6,2,12\n\nAs of May\n",
        "Job,Cut,Sew,Due\n,min,min,min\nA,7,4,20\nB,3,9,25\nC,6,2,12\n",
        "Process,A,B,C\nCut,7,3,6\nSew,4,9,2\nDue,20,25,12\n",
        "job,stage,minutes,due\nA,Cut,7,20\nA,Sew,4,20\nB,Cut,3,25\nB,Sew,9,\nC,Cut,6,12\nC,Sew,2,12\n",
        "job,step,work centre,time,due\nA,20,Sew,4,20\nB,20,Sew,9,25\nC,20,Sew,2,12\n"
        "A,10,Cut,7,20\nB,10,Cut,3,25\nC,10,Cut,6,12\n",
    ],
)
def test_one_shop_however_it_is_kept(files, workbook, text):
    for path in (*files(text), workbook(Jobs=text)):
        shop = pw.FlowShop.read(path)
        assert shop == SHOP
        assert shop.job_names == ("A", "B", "C")
        assert shop.machine_names == ("Cut", "Sew")


@pytest.mark.parametrize(
    "text",
    [
        "job,machine,time\n1,1,7\n1,2,4\n2,1,3\n2,2,9\n3,1,6\n3,2,2\n",
        ",Job 1,Job 2,Job 3\nCutting,7,3,6\nSewing,4,9,2\n",
        "Machine,1,2,3\n1,7,3,6\n2,4,9,2\n",
        "Job,Start-up,End of line\n#11,7,4\nB,3,9\n#13,6,2\n",
        ",A,B,C\nM1,7,3,6\nM2,4,9,2\n",
        "Machine,M1,M2\nJ1,7,4\nJ2,3,9\nJ3,6,2\n",
        "3 2\n0 7 1 4\n0 3 1 9\n0 6 1 2\n",
        "3 2\n7 3 6\n4 9 2\n",
        "3 2 small_3_2\n7 3 6\n4 9 2\n",
        "3 2\n7 4\n3 9\n6 2\n",
    ],
)
def test_times_alone(files, text):
    assert pw.FlowShop.read(*files(text)).times.tolist() == TIMES


def test_the_or_library_s_file_has_many_instances(files):
    rule = " " + "+" * 29 + "\n"
    parts = ["2 instances follow\n", "\n instance one\n\n", " A 1x2 instance\n 1 2\n 0 5 1 6\n"]
    parts += [
        "\n instance two\n\n",
        " A 3x2 instance\n 3 2\n 0 7 1 4\n 0 3 1 9\n 0 6 1 2\n",
        "END\n",
    ]
    good, bad = files(rule.join(parts), rule.join(parts).replace("0 3 1 9", "0 3 2 9"))
    assert pw.FlowShop.read(good, index=1).times.tolist() == TIMES
    with pytest.raises(ValueError, match="line 18: expected job 1 to list machines"):
        pw.FlowShop.read(bad)


@pytest.mark.parametrize(
    ("name", "cells", "is_kept"),
    [
        ("Qty", [40, 25, 9], False),
        ("Weight", [1, 2, 1], False),
        ("Total", [11, 12, 8], False),
        ("Termin", [200, 250, 120], True),
    ],
)
def test_a_doubtful_column_is_warned_of_until_the_machines_are_named(files, name, cells, is_kept):
    rows = (f"{job},{a},{b},{c}" for job, (a, b), c in zip("ABC", TIMES, cells, strict=True))
    (path,) = files("\n".join([f"Job,Cut,Sew,{name}", *rows]))
    with pytest.warns(UserWarning, match=name):
        assert pw.FlowShop.read(path).times.shape == (3, 2 + is_kept)
    named = pw.FlowShop.read(path, machines=["sew", "Cut"], due=name)
    assert named == pw.FlowShop([row[::-1] for row in TIMES], cells)


def test_a_row_of_totals_is_left_out(files):
    with pytest.warns(UserWarning, match="line 5: the row 'Total'"):
        shop = pw.FlowShop.read(*files("Job,Cut,Sew\nA,7,4\nB,3,9\nC,6,2\nTotal,16,15\n"))
    assert shop.times.tolist() == TIMES


def test_what_no_name_shows_can_be_said(files):
    turned, long = files(
        "x,p,q,r\ns,7,3,6\nt,4,9,2\n", "u,v,w\n1,1,7\n1,2,4\n2,1,3\n2,2,9\n3,1,6\n3,2,2"
    )
    assert pw.FlowShop.read(turned, jobs_in="columns").times.tolist() == TIMES
    assert pw.FlowShop.read(long, job="u", operations=["v", "w"]).times.tolist() == TIMES


@pytest.mark.parametrize(
    "dates",
    [
        ["2025-03-13 12:00", "2025-03-14"],
        ["13.03.2025 12:00", "14.03.25"],
        ["3/13/2025 12:00 PM", "3/14/2025"],
        [datetime.datetime(2025, 3, 13, 12), datetime.date(2025, 3, 14)],
    ],
)
def test_calendar_dates_count_from_the_start(workbook, dates):
    path = workbook(Jobs=[["Job", "Cut", "Due date"], ["A", 1, dates[0]], ["B", 2, dates[1]]])
    shop = pw.FlowShop.read(path, start="2025-03-13 08:00", unit="hours")
    assert shop.due_dates.tolist() == [4, 16]
    with pytest.raises(ValueError, match="'Due date' has calendar dates; give `start`"):
        pw.FlowShop.read(path)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("Job,M1,Due\nA,1,3/4/2025\n", {"start": "2025-01-01", "unit": "d"}, "day or the month"),
        ("Job,M1,Due\nA,1,2025-02-30\n", {"start": "2025-01-01", "unit": "d"}, "is no date"),
        ("Job,Cut,Sew\nA,5 min,4\nB,6 min,3\n", {}, "'Cut'.*'5 min'"),
        ("Job,Machine,Time\nA,a,long\nA,b,2\nB,a,3\nB,b,4\n", {}, "line 2.*'long'"),
        ("Job,Cut,Sew\nA,,4\nB,6,3\n", {}, "line 2.*'Cut'.*nothing"),
        ("Job,Cut,Sew\nA,5,4\n", {"machines": ["Cutt"]}, "did you mean 'Cut'"),
        ("job,machine,time\nA,a,1\nA,b,2\nB,b,3\nB,a,4\n", {}, "in one order"),
        ("3 2\n0 7 1 4\n0 3 1 9\n", {}, "ends after 0 of the 4 numbers of job 2's machines"),
        ("3 2\n7 3 6\n4 9\n", {}, "ends after 5 of the 6 numbers of the processing times"),
    ],
)
def test_a_refusal_names_the_real_cause(files, text, options, message):
    with pytest.raises(ValueError, match=message):
        pw.FlowShop.read(*files(text), **options)


def test_of_several_sheets_one_must_be_chosen(workbook):
    path = workbook(May="Job,Cut\nA,1\nB,2", June="Job,Cut\nA,3\nB,4")
    with pytest.raises(ValueError, match="'May' and 'June' all fit"):
        pw.FlowShop.read(path)
    assert pw.FlowShop.read(path, sheet="June").times.tolist() == [[3], [4]]


def test_items_may_be_in_a_workbook(workbook):
    path = workbook(Notes="Ask first", Items="item,profit,weight\na,3,5\nb,4,6\ncapacity,,9")
    assert pw.Knapsack.read(path) == pw.Knapsack([3, 4], [5, 6], 9)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("Job,Cut (min),Paint (h)\nA,5,4\n", {}, r"'Cut \(min\)' and 'Paint \(h\)' differ"),
        ("Job,Cut,Due,Crates\nA,5,9,4\n", {}, "'Crates' is read as a machine"),
        ("Job,Cut,Due\nA,5,2025-01-04\n", {"start": "2025-01-04 08:00", "unit": "h"}, "00:00"),
    ],
)
def test_what_a_planner_may_not_mean_is_warned_of(files, text, options, message):
    with pytest.warns(UserWarning, match=message):
        pw.FlowShop.read(*files(text), **options)
