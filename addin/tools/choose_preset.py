"""Load preset: one question at a time, until a published table is settled."""

from collections.abc import Sequence
from dataclasses import dataclass

from spanlife.core import InputError
from spanlife.core.chloride.preset_tables import AGENCIES, CHOICES
from spanlife.core.chloride.presets import find_agency
from spanlife.core.names import name_key, quoted
from spanlife.udfs.reading.cells import Grid
from spanlife.udfs.registry import FUNCTIONS

_NONE = "None: I will enter my own"


@dataclass(frozen=True)
class Question:
    subject: str
    options: tuple[str, ...]

    @property
    def prompt(self) -> str:
        listed = "".join(f"\n{number}  {name}" for number, name in enumerate(self.options, 1))
        return f"{self.subject}: type its number.\n{listed}"

    def chosen(self, answer: str) -> str:
        for number, name in enumerate(self.options, 1):
            if name_key(answer) in (str(number), name_key(name)):
                return name
        raise InputError(
            f"{self.subject}: {quoted(answer)} is not in the list. "
            f"Start again, and type a number from 1 to {len(self.options)}."
        )


def next_choice(answers: Sequence[str], *more: Question) -> Question | list[str]:
    """The next question; or, with all answered, the agency's name and what was chosen."""
    question = Question("Agency", tuple(agency.name for agency in AGENCIES))
    if not answers:
        return question
    agency = find_agency(question.chosen(answers[0]))
    questions = [
        Question(
            choice,
            (*(o.name for o in options), *([_NONE] if choice not in agency.required else [])),
        )
        for choice in CHOICES
        if (options := agency.options.get(choice))
    ]
    questions += more
    chosen = [q.chosen(answer) for q, answer in zip(questions, answers[1:], strict=False)]
    if len(chosen) < len(questions):
        return questions[len(chosen)]
    return [agency.name, *(c for c in chosen if c != _NONE)]


def next_step(answers: Sequence[str]) -> Question | tuple[str, Grid]:
    """The next question; or, with all answered, the agency's name and its table."""
    words = next_choice(answers, Question("Units", ("US", "SI")))
    if isinstance(words, Question):
        return words
    table = FUNCTIONS["FIB_PRESET"].evaluate(words)[0]
    assert isinstance(table, list)
    return words[0], table
