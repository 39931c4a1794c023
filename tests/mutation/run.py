"""Mutation testing of core's equations: python tests/mutation/run.py [MODULE ...]

mutmut needs the folders to match the import names, so it works on a temporary copy in which core
is spanlife/core. This prints each mutant that survives, and then the count for each module.
"""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from contextlib import chdir
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TESTS = "tests/core/equations"
MODULES = (Path(__file__).parent / "modules.txt").read_text("utf-8").split()
SETTINGS = """
[tool.mutmut]
source_paths = ["spanlife"]
only_mutate = {paths}
pytest_add_cli_args_test_selection = ["{tests}"]
pytest_add_cli_args = ["--tb=no", "--assert=plain", "-p", "no:cacheprovider"]
use_git_change_detection = false
timeout_multiplier = 5.0

[tool.pytest.ini_options]
filterwarnings = ["error::RuntimeWarning", "ignore::spanlife.core.ModelWarning"]
"""
CACHE = re.compile(r"^@(lru_cache\(.*\)|cache)\n", re.MULTILINE)


def copy_tree(folder: Path, paths: list[str]) -> None:
    compiled = shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "core", folder / "spanlife" / "core", ignore=compiled)
    shutil.copytree(ROOT / TESTS, folder / TESTS, ignore=compiled)
    (folder / "spanlife" / "__init__.py").touch()  # so that the copy hides an installed Spanlife
    settings = SETTINGS.format(paths=json.dumps(paths), tests=TESTS)
    (folder / "pyproject.toml").write_text(settings, "utf-8")
    for path in paths:
        # mutmut skips a decorated function, and a cached answer would hide a mutant.
        source = folder / path
        source.write_text(CACHE.sub("", source.read_text("utf-8")), "utf-8")


def run_mutmut(folder: Path, workers: int) -> None:
    command = [sys.executable, "-m", "mutmut", "run", "--max-children", str(workers)]
    quick = {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run(
        command, cwd=folder, env=os.environ | quick, capture_output=True, encoding="utf-8"
    )
    if done.returncode:
        sys.exit(done.stdout[-4000:] + done.stderr[-4000:])


def report(paths: list[str]) -> None:
    """Reads mutmut's results from the current folder. A mutant that never ends counts as killed."""
    from mutmut.mutation.diff_apply import get_diff_for_mutant
    from mutmut.stats import status_by_exit_code

    killed, total = Counter(), Counter()
    for path in paths:
        results = json.loads(Path("mutants", f"{path}.meta").read_text("utf-8"))
        for name, code in results["exit_code_by_key"].items():
            status = status_by_exit_code[code]
            total[path] += 1
            killed[path] += status in ("killed", "timeout")
            if status != "killed":
                lines = get_diff_for_mutant(name, path=path).splitlines()[2:]
                changed = [line for line in lines if line.startswith(("-", "+"))]
                print(f"{name}: {status}", *changed, sep="\n")
    for path in paths:
        print(f"{killed[path]:5} of {total[path]:4}  {path}")
    print(f"{killed.total():5} of {total.total():4}  killed, {killed.total() / total.total():.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("modules", nargs="*", default=MODULES, help="such as lnec/model.py")
    parser.add_argument("--workers", type=int, default=1)
    arguments = parser.parse_args()
    if missing := [name for name in arguments.modules if not (ROOT / "core" / name).is_file()]:
        parser.error(f"core has no {missing[0]}")
    paths = [f"spanlife/core/{name}" for name in arguments.modules]
    with tempfile.TemporaryDirectory() as folder:
        copy_tree(Path(folder), paths)
        run_mutmut(Path(folder), arguments.workers)
        with chdir(folder):
            report(paths)


if __name__ == "__main__":
    main()
