"""Touches each dependency once, in an environment that has no test tools."""

from distributed import Client

import paretowalk as pw

problems = {"qap": pw.QAP.generate(8), "own": pw.BinaryProblem(8, lambda x: x[:, :3], 3)}
algorithms = {"genetic": pw.GPLS(), "nsga2": pw.NSGA2(10)}
indicators = [pw.Hypervolume(), pw.IGDPlus(), pw.Epsilon()]
study = pw.Study("tour", problems, algorithms, pw.Budget(500), runs=4, indicators=indicators)

local = pw.run(study, "local", progress=True)
loopback = {"protocol": "tcp", "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
with Client(processes=False, n_workers=1, **loopback) as client:
    remote = pw.run(study, "remote", client=client, report=False)
assert len(local.runs) == 16
assert remote.runs["hypervolume"].equals(pw.load("local").runs["hypervolume"])
assert pw.Study.from_toml(study.to_toml()).algorithms == study.algorithms

front = pw.solve(pw.QAP(problems["qap"].distances, problems["qap"].flows[:, :6, :6]), pw.PLS())
for name in ("front.xlsx", "front.html"):
    front.pick(2).save(name)
    assert pw.read_result(name).to_frame().equals(front.pick(2).to_frame())
