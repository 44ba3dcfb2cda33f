"""Every number in a chapter's prose is shown or asserted by its cells, or is computed here.

A number is one with a decimal point, a thousands separator, a currency sign or a percent sign.
"""

import re
from operator import attrgetter

import pytest
from chapters import CHAPTERS, ROOT, text

import refill
from refill import beyond, paper
from refill.coursework.answers import ANSWERS
from refill.paper.comparison import agrees

NUMBER = r"\d+(?:,\d{3})*(?:\.\d+)?%?"
LABELS = r"(Exercise|Solution|Section) \d+\.\d+|D\.\d|\]\(.*?\)"


def stated(prose):
    found = re.findall(rf"(\$</span>|€)?({NUMBER})", re.sub(LABELS, "", prose))
    return {number.replace(",", "") for sign, number in found if sign or not number.isdigit()}


def values(source):
    numbers = re.findall(NUMBER, re.sub(r"(?<=\d)_", "", source))
    return [float(n.replace(",", "").rstrip("%")) / (100 if "%" in n else 1) for n in numbers]


def facts(chapter):
    """Numbers that a chapter takes from another one, or states without showing the working."""
    system = paper.example()
    plan, standard = refill.optimize(system), system.expedited(0)
    prose, rows = paper.results.prose(), paper.results.appendix_d()
    printed = paper.comparison.printed_values("prose").set_index("quantity")["printed"].map(values)
    doubled = standard.scaled(defect_max=2).utilization
    variance = beyond.optimize_with_variance(system).cost - plan.cost
    match chapter:
        case "cycle":
            return [*system.demand, *system.rework_rate, *system.defect_max]
        case "optimum":
            slow = system.expedited(0.2).replace(setup_time=0.04)
            best = refill.optimize(slow)
            stretched = refill.optimize(slow, shipments=2)
            return [*refill.cost_curve(system), 0.04, best.cost, best.cycle_time, stretched.cost]
        case "example":
            gaps = set(system.buyer_holding_cost - system.holding_cost)
            return [*prose, *gaps, *printed["external_share"]]
        case "expediting":
            steps = rows[["cost", "fabrication"]].diff().mean()
            quoted = printed["crossing_ratio"] + printed["crossing_fall"]
            return [round(steps["cost"], -4), steps["fabrication"], doubled, *quoted]
        case "rework":
            ratio = refill.studies.rework_cost_ratio(system)
            return [
                ratio,
                system.defect_max.mean(),
                prose["rework_share"],
                *printed["rework_share"],
            ]
        case "simulation":
            gap = refill.simulate(plan).cost - refill.simulate(plan, net_stock=True).cost
            return [variance, gap, *system.demand, standard.utilization, rows["cost"].iloc[0]]
        case "beyond":
            even = refill.optimize(
                system, cycle_time=beyond.optimize_even_shipments(system).cycle_time
            )
            run = refill.simulate(even, cycles=1, random_defects=False, even_shipments=True)
            return [doubled, (run.costs - plan.costs)["producer_holding"]]
        case "your-data":
            return [0.2, 0.4, 0.6]  # the growth in rows 1.2, 1.4 and 1.6 of its sweep
        case "replication":
            at = refill.studies.expediting_study(system, 1.42).iloc[0]
            near_miss = prose["external_share"] - prose["rework_holding"] / plan.cost
            last = rows.loc[2.0, ["cycle_time", "uptime", "rework_time"]]
            return [*last, variance, near_miss, at["cost_rise"], -at["utilization_change"]]
    return []


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_numbers_in_the_prose(chapter):
    code = text(chapter, "code")
    outputs = [output for cell in CHAPTERS[chapter] for output in cell.get("outputs", [])]
    bundles = [output.get("data", {"text/plain": output.get("text")}) for output in outputs]
    shown = [bundle.get("text/html", bundle["text/plain"]) for bundle in bundles]
    known = (
        values(re.sub(r'check\(".*?"|# Solution.*', "", code))
        + values(" ".join(shown))
        + facts(chapter)
    )
    known += [ANSWERS[exercise]().value for exercise in re.findall(r'^check\("(.*?)"', code, re.M)]
    loose = [n for n in stated(text(chapter, "markdown")) if not any(agrees(n, v) for v in known)]
    assert sorted(loose) == []


def test_the_readme_runs_and_carries_the_verdict(capsys):
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert paper.verdict() in " ".join(readme.split())
    code = re.search(r"```python\n(.*?)```", readme, re.S)[1]
    exec(code, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"print.*  # (.*)", code)


def test_the_map_names_real_code_and_every_equation_has_its_tag():
    rows = re.findall(r"^\|.*", (ROOT / "book/map.md").read_text(encoding="utf-8"), re.M)
    names = re.findall(r"`(.*?)`", "".join(rows))
    assert len(names) > 30 and all(attrgetter(name)(refill) for name in names)
    tags = re.findall(r"\\tag\{(.*?)\}", "".join(text(name, "markdown") for name in CHAPTERS))
    expected = [*map(str, range(1, 25)), *(f"B-{i}" for i in range(1, 12)), "C-1"]
    assert sorted(tags) == sorted(expected)


def test_every_figure_of_the_paper_is_drawn_once():
    code = "".join(text(name, "code") for name in CHAPTERS)
    assert sorted(map(int, re.findall(r"paper\.figure\((\d+)\)", code))) == list(range(1, 14))
