"""A student's questions as one HTML page that needs no other file and no network."""

from html import escape

from refill.coursework.class_list import Student
from refill.coursework.questions import Question
from refill.model.formatting import html_table
from refill.model.system import System

ROWS = {
    "demand": "Demand λ, units per year",
    "production_rate": "Production rate P1, units per year",
    "rework_rate": "Rework rate P2, units per year",
    "defect_rate": "Mean defect rate E[x]",
    "setup_cost": "Setup cost, per setup",
    "unit_cost": "Unit cost C, per unit made",
    "rework_cost": "Rework cost CR, per unit reworked",
    "shipment_cost": "Shipment cost, per shipment",
    "unit_shipping_cost": "Shipping cost CT, per unit",
    "holding_cost": "Producer's holding cost h, per unit and year",
    "rework_holding_cost": "Holding cost in rework h1, per unit and year",
    "buyer_holding_cost": "Buyer's holding cost h2, per unit and year",
}
PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Your factory: {who}</title>
<style>
body {{ font: 1rem/1.5 system-ui, sans-serif; margin: 2rem 1rem }}
main {{ max-width: 44rem; margin: auto }}
table {{ border-collapse: collapse }}
th, td {{ border-bottom: 1px solid #ccc; padding: .15rem .6rem; text-align: right }}
th:first-child {{ text-align: left }}
tbody th {{ font-weight: normal }}
ol li {{ margin-bottom: .8rem; break-inside: avoid }}
</style>
</head>
<body>
<main>
<h1>Your factory</h1>
<p>For {who}</p>
<p>One machine makes three items in turn, each once in a cycle of T years. Every defect is reworked
right after its run. The finished lot then goes to the buyer in n equal shipments.</p>
{table}
<p>The same numbers are in <code>items.csv</code>.</p>
<h2>The cost</h2>
<p>An item takes the share u = λ/P1 + E2 of the machine's time, of which E2 = λ·E[x]/P2 is
rework. The cost per year is <b>V + (K + n·K1)/T + T·(A + B/n)</b>, with sums over the items:</p>
<ul>
<li>K is the sum of the setup costs, and K1 of the shipment costs</li>
<li>V = Σ λ·(C + CR·E[x] + CT)</li>
<li>A = Σ (λ/2)·[h·(1 + E2) + (h1 − h)·E[x]·E2 + h2·u]</li>
<li>B = Σ (λ/2)·(h2 − h)·(1 − u)</li>
</ul>
<h2>Questions</h2>
<p>Show your work. Keep six digits as you go, since some answers are small differences.</p>
<ol>
{questions}
</ol>
</main>
</body>
</html>
"""


def question_sheet(student: Student, system: System, questions: list[Question]) -> str:
    rows = [
        [text, *(f"{value:,g}" for value in getattr(system, name))] for name, text in ROWS.items()
    ]
    return PAGE.format(
        who=escape(f"{student.name} ({student.id})" if student.name else student.id),
        table=html_table(["Item", *system.item], rows),
        questions="\n".join(
            f"<li><b>{escape(title)}</b> {escape(text)}</li>" for title, text, _ in questions
        ),
    )
