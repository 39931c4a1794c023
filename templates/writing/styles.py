"""One look for every sheet. Colour never carries a meaning alone: the words say it too."""

from typing import Any

NAVY, GREY, RULE = "#1F3A5F", "#555F6B", "#C5CCD6"
ORANGE = "#B34700"
FONT = {"font_name": "Calibri", "font_size": 10, "valign": "vcenter"}

PROBABILITY = '[<0.000001]"<0.0001%";[<0.0001]0.0000%;0.00%'
POSITIVE = "[=0]0;[<0.001]0.00E+00;0.000"  # for a quantity that may be very small
_RULED = {"bottom": 1, "bottom_color": RULE}
_OPEN = {"locked": False}
_ENTRY = {
    "bg_color": "#FFF9E0",
    "font_color": "#0033A0",
    "border": 1,
    "border_color": RULE,
    **_OPEN,
}
_HEADING = {"bold": True, "bg_color": "#E4EAF2", "font_color": NAVY, **_RULED}
_RIGHT = {"align": "right", "indent": 1}
_INDENTED = {"align": "left", "indent": 1}
_TITLE = {"bold": True, "font_size": 17, "font_color": "white", "bg_color": NAVY, "indent": 1}
_VERDICT = {"bold": True, "align": "center", "bg_color": "#ECEFF3", "text_wrap": True}
_RESULT = {"bold": True, "text_wrap": True, **_RIGHT, **_RULED}

STYLES: dict[str, dict[str, Any]] = {
    "title": _TITLE,
    "slim title": {**_TITLE, "font_size": 14},
    "subtitle": {
        "font_color": "white",
        "bg_color": NAVY,
        "align": "left",
        "indent": 1,
        "valign": "top",
    },
    "section": {
        "bold": True,
        "font_size": 12,
        "font_color": NAVY,
        "bottom": 2,
        "bottom_color": NAVY,
        "valign": "bottom",
    },
    "verdict": {**_VERDICT, "font_size": 12},
    "live verdict": {**_VERDICT, "font_size": 11.5},
    "heading": _HEADING,
    "heading indented": {**_HEADING, **_INDENTED},
    "heading right": {**_HEADING, **_RIGHT},
    "column": {**_HEADING, "text_wrap": True, **_INDENTED},
    "column right": {**_HEADING, "text_wrap": True, **_RIGHT},
    "typed column": {**_HEADING, "text_wrap": True, **_INDENTED, **_OPEN},
    "typed column right": {**_HEADING, "text_wrap": True, **_RIGHT, **_OPEN},
    "cell": {**_RULED, "text_wrap": True, **_INDENTED},
    "figure": {**_RULED, **_RIGHT, "text_wrap": True},
    "last row": {"bg_color": RULE},
    "label": {"bold": True, "font_color": NAVY},
    "label wrapped": {"bold": True, "font_color": NAVY, "text_wrap": True},
    "hint wrapped": {"font_color": GREY, "text_wrap": True, **_INDENTED},
    "entry unit": {**_ENTRY, "align": "left", "text_wrap": True},
    "entry source": {**_ENTRY, "text_wrap": True, "num_format": "@", **_INDENTED},
    "caption": {"font_color": GREY, "align": "center", "valign": "top"},
    "typed narrow": {**_HEADING, "align": "center", **_OPEN},
    "key": {"bold": True, **_INDENTED},
    "label right": {"bold": True, "font_color": NAVY, **_RIGHT},
    "text": {**_RULED, "align": "left"},
    "wrapped": {**_RULED, "text_wrap": True, "align": "left"},
    "prose": {"text_wrap": True, "valign": "top"},
    "note": {"font_color": GREY, "text_wrap": True, "align": "left"},
    "hint": {"font_color": GREY, "indent": 1, "align": "left"},
    "source": {"font_color": GREY, **_INDENTED, **_RULED},
    "source wrapped": {
        "font_color": GREY,
        "text_wrap": True,
        **_INDENTED,
        **_RULED,
    },
    "signature": {"font_color": GREY, "valign": "top", "top": 1},
    "beta": {**_RULED, **_RIGHT, "num_format": "0.000"},
    "percent": {**_RULED, **_RIGHT, "num_format": PROBABILITY},
    "number": {**_RULED, **_RIGHT, "num_format": "0.0####"},
    "general": {**_RULED, **_RIGHT},
    "result": _RESULT,
    "live result": {**_RESULT, "text_wrap": False, "shrink": True},
    "entry": {**_ENTRY, "align": "left"},
    "entry text": {**_ENTRY, "align": "left", "num_format": "@"},
    "entry number": {**_ENTRY, **_RIGHT},
    "working": {"font_color": GREY, "font_size": 8, "align": "left", "shrink": True},
}

# For conditional formats, which can change only colours and font style.
HIGHLIGHTS: dict[str, dict[str, Any]] = {
    "good": {"bg_color": "#DCEEDD", "font_color": "#14532D"},
    "bad": {"bg_color": "#FBE3D6", "font_color": "#8A2C00"},
    "caution": {"bg_color": "#FFE9A8", "font_color": "#5C4400"},
    "unused": {"bg_color": "#ECEFF3", "font_color": "#7A828C", "font_strikeout": True},
    "no point": {"font_color": "#C5CCD6"},
    "changed": {"bold": True, "font_color": "#0033A0"},
}
