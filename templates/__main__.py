"""For maintainers: `python -m spanlife.templates FOLDER` regenerates the committed templates."""

import sys
from pathlib import Path

from spanlife.templates.catalog import TEMPLATES

if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    for name, template in TEMPLATES.items():
        Path(sys.argv[1], f"{name}.xlsx").write_bytes(template.build())
        Path(sys.argv[1], "examples", f"{name}.xlsx").write_bytes(template.build(example=True))
