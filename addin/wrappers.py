"""The Basic function that stands for each worksheet function, in Excel and in LibreOffice.

Each host supplies SpanlifeValues, which reads an argument, and SpanlifeCell, which makes the call.
A guarded function also has SpanlifeFailure say what it returns after an error.
"""

import re
from dataclasses import replace

from spanlife.udfs.registry import FUNCTIONS, Function

_RESERVED = {"scale": "scale_of_fluctuation"}  # a keyword in VBA


def basic_string(text: str) -> str:
    """A string literal in plain ASCII, since VBA source is held in the computer's code page."""
    runs = re.findall("[ -~]+|.", text, flags=re.DOTALL)
    return " & ".join(
        '"' + run.replace('"', '""') + '"' if " " <= run[0] <= "~" else f"ChrW({ord(run)})"
        for run in runs
    )


def wrapper(function: Function, guarded: bool = False) -> str:
    named = (replace(a, name=_RESERVED.get(a.name, a.name)) for a in function.arguments)
    fixed = [argument for argument in named if not argument.repeats]
    parameters = [f"{'Optional ' if a.optional else ''}{a.name} As Variant" for a in fixed]
    lines = ["Dim passed() As Variant", f"ReDim passed(0 To {len(fixed) - 1})"]
    for index, argument in enumerate(fixed):
        guard = f"If Not IsMissing({argument.name}) Then " if argument.optional else ""
        lines.append(f"{guard}passed({index}) = SpanlifeValues({argument.name})")
    if function.arguments[-1].repeats:
        rest = function.arguments[-1].name
        parameters.append(f"ParamArray {rest}() As Variant")
        lines[1:2] = ["Dim i As Long", f"ReDim passed(0 To {len(fixed)} + UBound({rest}))"]
        lines += [
            f"For i = 0 To UBound({rest})",
            f"    passed({len(fixed)} + i) = SpanlifeValues({rest}(i))",
            "Next i",
        ]
    lines.append(f'{function.name} = SpanlifeCell("{function.name}", passed)')
    if guarded:
        failure = f"{function.name} = SpanlifeFailure(Err.Number, Err.Description)"
        lines = ["On Error GoTo Failed", *lines, "Exit Function", "Failed:", failure]
    body = "".join(f"{line}\n" if line.endswith(":") else f"    {line}\n" for line in lines)
    return (
        f"Public Function {function.name}({', '.join(parameters)}) As Variant\n{body}End Function\n"
    )


def wrappers(guarded: bool = False) -> str:
    return "\n".join(wrapper(function, guarded) for _, function in sorted(FUNCTIONS.items()))
