"""Writes the model of the tutorial with PuLP. examples/brewery.lp is its output.

Sixteen beers share two filling lines over twenty weeks. A beer that is filled on a line in a week needs a setup, which costs money and hours.
"""

import pulp

beers: list[str] = [style + size for style in ["ale", "bock", "gose", "lager", "pils", "porter", "stout", "wheat"] for size in ["33", "50"]]
hours: dict[str, int] = {"north": 620, "south": 440}
weeks: range = range(1, 21)
demand: dict[tuple[str, int], int] = {(b, t): 10 + (53 * i + 17 * t * t + 7 * i * t) % 80 for i, b in enumerate(beers) for t in weeks}
opening: dict[str, int] = {b: 50 * (i % 4) for i, b in enumerate(beers)}
lots: list[tuple[str, str, int]] = [(b, m, t) for b in beers for m in hours for t in weeks]

model = pulp.LpProblem("brewery", pulp.LpMinimize)
setup = pulp.LpVariable.dicts("setup", (beers, hours, weeks), cat="Binary")
fill = pulp.LpVariable.dicts("fill", (beers, hours, weeks), lowBound=0)
stock = pulp.LpVariable.dicts("stock", (beers, weeks), lowBound=0)
overtime = pulp.LpVariable.dicts("overtime", (hours, weeks), lowBound=0)

setups = pulp.lpSum((150 + 20 * beers.index(b)) * setup[b][m][t] for b, m, t in lots)
model += setups + pulp.lpSum(stock[b][t] for b in beers for t in weeks) + pulp.lpSum(20 * overtime[m][t] for m in hours for t in weeks)
for b, m, t in lots:
    model += fill[b][m][t] <= hours[m] * setup[b][m][t], f"needs_setup_{b}_{m}_{t}"
for t in weeks:
    for b in beers:
        model += stock[b].get(t - 1, opening[b]) + pulp.lpSum(fill[b][m][t] for m in hours) - stock[b][t] == demand[b, t], f"balance_{b}_{t}"
    for m in hours:
        model += pulp.lpSum(fill[b][m][t] + 15 * setup[b][m][t] for b in beers) - overtime[m][t] <= hours[m], f"hours_{m}_{t}"

model.writeLP("brewery.lp")
