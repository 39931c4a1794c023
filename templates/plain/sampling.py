"""The probability that a front has reached the cover, from a fixed set of points.

A small pilot set finds the direction in which the inputs are most harmful. The input that counts
most is then integrated exactly, by looking up the value at which each point just fails. The main
set is turned so that its finest axis lies along the direction that remains. Both sets are rank-1
lattices, so the answer is the same on every calculation.
"""

from collections.abc import Mapping

from spanlife.templates.forms.live import first_of
from spanlife.templates.forms.sheet import Sheet
from spanlife.templates.plain.model import Failing, LimitState
from spanlife.templates.plain.rows import LOGNORMAL
from spanlife.templates.plain.work import Line, positive

# Each step minimises the lattice's P2 error, given those before it, with a weight of 0.08.
POINTS, _STEPS = 4093, (1, 1715, 1422, 998, 457, 1157, 604, 635, 743, 118, 582, 1567)
_PILOT_POINTS, _PILOT_STEPS = 509, (1, 209, 133, 228, 62, 82, 178, 39, 48, 68, 129, 193)
_WORST = 76  # of the pilot's points: 15%
_FIRST_SPREAD, _SPREAD = 1.5, 1.2  # the main set is drawn this much wider, to reach the tails
_MAY_BE_NEGATIVE = ("curing_exponent",)


class Sampler:
    """Lays its columns down from the row `top`, beneath all else on the sheet."""

    def __init__(self, sheet: Sheet, state: LimitState, known: Mapping[str, str], top: int) -> None:
        self._state, self._known = state, known
        self._failing = {"cover": Failing(state.front), **state.failing}
        columns = Sheet(sheet.page, top)
        pilot = self._pilot(Line(columns, "Pilot points", known=known))
        columns.take(_PILOT_POINTS)
        self._turn = self._direction(sheet, pilot)
        self._points = self._main(Line(columns, "Points", known=known))

    def _samples(self, line: Line, normals: Mapping[str, str], rows: int) -> None:
        for key, u in normals.items():
            kind, p, q, alpha, beta = (
                self._known[f"{key}_{name}"] for name in ("kind", "p", "q", "alpha", "beta")
            )
            share = f"NORMSDIST({u})"
            normal, uniform = f"{p}+{q}*{u}", f"{p}+{q}*{share}"
            bounded = f"{p}+{q}*BETAINV({share},{alpha},{beta})"
            if key not in _MAY_BE_NEGATIVE:  # a draw below zero counts as zero
                normal, uniform = positive(normal), positive(uniform)
                bounded = f"IF({p}<0,{positive(bounded)},{bounded}+1E-30)"
            options = f"{p}+1E-30+0*{{index}}", normal, f"EXP({p}+{q}*{u})", bounded, uniform
            line.add(key, f"CHOOSE({kind},{','.join(options)})", rows)
        for name, formula in self._state.steps.items():
            line.add(name, formula, rows)

    def _lattice(
        self, line: Line, count: int, steps: tuple[int, ...], spreads: list[float]
    ) -> None:
        rows = f"$A${line.row}:$A${line.row + count - 1}"
        line.add("index", f"ROW({rows})-ROW($A${line.row})", count)
        for axis, spread in enumerate(spreads):
            share = f"(MOD({{index}}*{steps[axis]},{count})+0.5)/{count}"
            line.add(f"z{axis}", f"{spread}*NORMSINV({share})", count)

    def _pilot(self, line: Line) -> Line:
        keys = self._state.random
        self._lattice(line, _PILOT_POINTS, _PILOT_STEPS, [1.0] * len(keys))
        self._samples(line, {key: line[f"z{i}"] for i, key in enumerate(keys)}, _PILOT_POINTS)
        line.cells["t"] = "MAX(design_life,1)"
        line.add("harm", f"({self._state.front})/({{cover}}+1E-9)", _PILOT_POINTS)
        return line

    def _direction(self, sheet: Sheet, pilot: Line) -> Line:
        """`exact` numbers the input that is integrated. The h's are the normal of the mirror that
        takes the first axis to the harmful direction of the others.
        """
        keys, line = self._state.random, Line(sheet, "Harmful direction", known=pilot.cells)
        line.add("cut", f"MAX(LARGE({{harm}},{_WORST}),1E-30)")
        for i, key in enumerate(keys):
            pull = f"SUMPRODUCT(({{harm}}>={{cut}})*{{z{i}}})+1E-6"
            line.add(f"pull{i}", f"IF({{{key}_sd}}>0,{pull},0)")
        sizes = [f"ABS({{pull{keys.index(key)}}})" for key in self._failing]
        line.add("most", f"MAX({','.join(sizes)})")
        line.add(
            "exact", first_of(((f"{s}={{most}}", str(n)) for n, s in enumerate(sizes, 1)), "1")
        )
        for i, key in enumerate(keys):
            line.add(f"h{i}", f"IF({self._is_exact(key, '{exact}')},0,{{pull{i}}})")
        others = [f"{{h{i}}}" for i in range(1, len(keys))]
        line.add("h0", f"{{h0}}+IF({{h0}}<0,-1,1)*(SQRT(SUMSQ({{h0}},{','.join(others)}))+1E-30)")
        line.add("length", f"SUMSQ({{h0}},{','.join(others)})")
        return line

    def _is_exact(self, key: str, exact: str) -> str:
        return f"{exact}={[*self._failing].index(key) + 1}" if key in self._failing else "FALSE"

    def _main(self, line: Line) -> Line:
        keys, turn = self._state.random, self._turn
        spreads = [_FIRST_SPREAD] + [_SPREAD] * (len(keys) - 1)
        self._lattice(line, POINTS, _STEPS, spreads)
        squares = (f"{(1 - 1 / s**2) / 2!r}*{{z{i}}}^2" for i, s in enumerate(spreads))
        line.add("weight", f"EXP(-({'+'.join(squares)}))", POINTS)
        dot = "+".join(f"{turn[f'h{i}']}*{{z{i}}}" for i in range(len(keys)))
        line.add("dot", f"({dot})*(2/{turn['length']})", POINTS)
        # The exact input follows the first axis, so its column is in order, for looking up.
        normals = {
            key: f"IF({self._is_exact(key, turn['exact'])},{line['z0']},"
            f"{line[f'z{i}']}-{turn[f'h{i}']}*{line['dot']})"
            for i, key in enumerate(keys)
        }
        self._samples(line, normals, POINTS)
        for name, formula in self._state.with_cover.items():
            line.add(name, formula, POINTS)
        ordered = ",".join(line[each.column or key] for key, each in self._failing.items())
        line.add("ordered", f"CHOOSE({turn['exact']},{ordered})-1E+300*({{index}}=0)", POINTS)
        edge = f"NORMSINV(({{index}}+1)/{POINTS + 1e-6})"
        line.add("below", f"NORMSDIST({_FIRST_SPREAD}*{edge})", POINTS)
        line.add("total", "SUM({weight})")
        return line

    def probability(self, line: Line, age: str, mean_cover: str | None = None) -> str:
        """A formula for the probability of failure. A `mean_cover` adds working cells to `line`."""
        cells = {**self._points.cells, "t": age}
        values = {key: each.value for key, each in self._failing.items()}
        if mean_cover:
            shift, factor, power = self._moved_cover(line, mean_cover)
            cells["cover"] = f"({shift}+{factor}*{cells['cover']}^{power})"
            cells |= {
                name: f"({f.format_map(cells)})" for name, f in self._state.with_cover.items()
            }
            back = f"(({values['cover']})-{shift})/{factor}"
            values["cover"] = f"{positive(back)}^(1/{power})"
        options = []
        for key, each in self._failing.items():
            below = f"LOOKUP({values[key]},{{ordered}},{{below}})"
            failing = {"TRUE": below, "FALSE": f"1-{below}"}.get(each.when_low)
            failing = failing or f"ABS(1-({each.when_low})-{below})"
            options.append(f"SUMPRODUCT({{weight}},{failing})/{{total}}".format_map(cells))
        return f"CHOOSE({self._turn['exact']},{','.join(options)})"

    def _moved_cover(self, line: Line, mean: str) -> tuple[str, str, str]:
        """With its sd held, each sample of the cover becomes shift + factor × sample^power."""
        old, sd, kind, p, q = (
            self._known[f"cover{end}"] for end in ("", "_sd", "_kind", "_p", "_q")
        )
        is_log = f"{kind}={LOGNORMAL}"
        power = line.add("power", f"IF({is_log},SQRT(LN(1+({sd}/{mean})^2))/{q},1)")
        factor = line.add(
            "factor", f"IF({is_log},{mean}*EXP(-({power}*{q}*{power}*{q})/2-{power}*{p}),1)"
        )
        return line.add("shift", f"IF({is_log},0,{mean}-{old})"), factor, power
