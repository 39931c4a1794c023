"""Pass, fail or doubtful: the one rule by which every result is judged and worded.

Any warning stops a pass, unless it is a Note. So a warning that nobody has classed errs on the
safe side.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

Status = Literal["pass", "fail", "doubtful", "none"]

MEETS, FAILS, DOUBTFUL = "Meets", "Does not", "Doubtful: "
_CAUTION = "Caution: "
_MORE = " See the other warnings too."
_LAST_DIGIT = 0.0005  # of β, which is shown to three decimals


class Note(str):
    """A warning that is worth reading, but casts no doubt on the verdict."""


class Unsettled(str):
    """A warning that leaves the verdict open either way, so that a fail is doubtful too."""


def about(subject: str, warning: str) -> str:
    """The warning with what it concerns in front, and still of its own class."""
    return type(warning)(f"{subject}: {warning}")


@dataclass(frozen=True)
class Verdict:
    """`finding` is what the numbers say. With a goal, it starts with "Meets" or "Does not".

    `meets` is None where there is no goal. Each warning says what would settle it.
    """

    finding: str
    meets: bool | None = None
    warnings: tuple[str, ...] = ()

    def given(self, warnings: Iterable[str]) -> "Verdict":
        """With these warnings as well."""
        return replace(self, warnings=tuple(dict.fromkeys((*self.warnings, *warnings))))

    @property
    def doubts(self) -> list[str]:
        """The warnings that bear on the status, the gravest first."""
        unsettled = [each for each in self.warnings if isinstance(each, Unsettled)]
        if not self.meets:
            return [*unsettled]
        others = [each for each in self.warnings if not isinstance(each, Note | Unsettled)]
        return [*unsettled, *others]

    @property
    def status(self) -> Status:
        if self.meets is None:
            return "none"
        if self.doubts:
            return "doubtful"
        return "pass" if self.meets else "fail"

    @property
    def words(self) -> str:
        """For a banner: the finding, and the gravest doubt on a second line."""
        if not self.doubts:
            return self.finding
        reason, *others = self.doubts
        if others and not reason.endswith(_MORE):
            reason += _MORE
        if self.meets is None:
            return f"{self.finding}. \n{_CAUTION}{reason}"
        return f"{DOUBTFUL}{self.finding[:1].lower()}{self.finding[1:]}. \n{reason}"

    @classmethod
    def from_words(cls, words: str) -> "Verdict":
        """A verdict that a cell holds, so that a sheet can add doubts of its own."""
        finding, _, reason = words.partition(". \n")
        if finding.startswith(DOUBTFUL):
            finding = finding.removeprefix(DOUBTFUL)
            fails = finding.startswith(FAILS.lower())
            return cls(finding, not fails, (Unsettled(reason) if fails else reason,))
        if reason:
            return cls(finding, None, (Unsettled(reason.removeprefix(_CAUTION)),))
        has_goal = finding.startswith((MEETS, FAILS))
        return cls(finding, finding.startswith(MEETS) if has_goal else None)


def on_goal(meets: bool, goal: str) -> Verdict:
    """`goal` reads on from "Meets"."""
    return Verdict(f"{MEETS if meets else f'{FAILS} meet'} {goal}", bool(meets))


def beta_goal(target: float, years: float) -> str:
    return f"β ≥ {target:g} at {years:g} year{'' if years == 1 else 's'}"


def on_beta(beta: float, error: float, years: float, target: float) -> Verdict:
    """For a β with this numerical error, at an age in years."""
    verdict = on_goal(beta >= target, beta_goal(target, years))
    return verdict.given(close_call(beta, error, target))


def close_call(beta: float, error: float, target: float) -> list[str]:
    """A warning, if the margin is inside the numerical error or the last digit shown."""
    if abs(beta - target) >= max(error, _LAST_DIGIT):
        return []
    warning = (
        f"β is {beta:.5f}, so near the target that the numerical error or the last digit of an "
        "input decides the verdict. Give the design a clear margin."
    )
    return [Unsettled(warning)]


def of_several(
    each: Mapping[str, Verdict], noun: str, joined: Callable[[Sequence[str]], str] = ", ".join
) -> Verdict:
    """One verdict on several that are named. `noun` is what they are, in the plural."""
    warnings = _gathered({name: verdict.warnings for name, verdict in each.items()}, joined)
    count = f"{len(each)} {noun}"
    if all(verdict.meets is None for verdict in each.values()):
        return Verdict(f"{count}, each with its own result").given(warnings)
    failing = [name for name, verdict in each.items() if verdict.meets is False]
    if not failing:
        return on_goal(True, f"the target in all {count}").given(warnings)
    goal = f"the target in {len(failing)} of {count}: {joined(failing)}"
    return settled(on_goal(False, goal).given(warnings), each.values())


def settled(whole: Verdict, parts: Iterable[Verdict]) -> Verdict:
    """One part that surely fails settles the whole, whatever is open about another."""
    if all(part.status != "fail" for part in parts):
        return whole
    warnings = (str(each) if isinstance(each, Unsettled) else each for each in whole.warnings)
    return replace(whole, warnings=tuple(warnings))


def _gathered(
    warnings: Mapping[str, Sequence[str]], joined: Callable[[Sequence[str]], str]
) -> list[str]:
    """Each warning once, after the names that it concerns, unless that is all of them."""
    gathered = []
    for warning in dict.fromkeys(warning for each in warnings.values() for warning in each):
        names = [name for name, each in warnings.items() if warning in each]
        is_common = len(names) == len(warnings)
        gathered.append(warning if is_common else about(joined(names), warning))
    return gathered
