"""A button's work, on a thread of its own, so that Excel can show progress and cancel it."""

import re
import shutil
import tempfile
import threading
import time
from pathlib import Path

from spanlife.addin.excel.buttons import press
from spanlife.addin.excel.press import Press, Step
from spanlife.addin.faults import fault_message
from spanlife.core import InputError

STALLED_SECONDS = 600.0  # with no word of progress
_LOST = "Python stopped while it was working. Nothing was changed. Press the button again."
_STALLED = "This made no progress for ten minutes, and was stopped. Your workbook is unchanged."


class _Cancelled(Exception):
    pass


class _Job(threading.Thread):
    def __init__(self, pressed: Press, scratch: Path | None) -> None:
        super().__init__(daemon=True)
        self._pressed, self._scratch = pressed, scratch
        self.status = "Spanlife: working"
        self.steps: list[Step] = []
        self.cancelled = threading.Event()
        self.heard_at = time.monotonic()

    def _progress(self, share: float, step: str) -> None:
        if self.cancelled.is_set():
            raise _Cancelled
        self.heard_at = time.monotonic()
        self.status = f"Spanlife: {share:.0%}, {step}. Press Esc to cancel."

    def run(self) -> None:
        try:
            self.steps = press(self._pressed, self._progress)
        except _Cancelled:
            pass
        except Exception as error:
            message = str(error) if isinstance(error, InputError) else fault_message(error)
            self.steps = [Step.message("warn", message)]
        finally:
            _remove(self._scratch)


def _remove(folder: Path | None) -> None:
    if folder:
        shutil.rmtree(folder, ignore_errors=True)


class Runner:
    """Excel presses one button at a time."""

    def __init__(self) -> None:
        self._job: _Job | None = None
        self._scratch: Path | None = None

    def snapshot_path(self, workbook_name: str) -> Path:
        """Where Excel is to save a copy of the workbook. The job that reads it deletes it."""
        self.cancel()
        self._scratch = Path(tempfile.mkdtemp(prefix="spanlife-"))
        name = re.sub(r'[<>:"/\\|?*]', "_", workbook_name)
        has_type = re.search(r"\.(xl\w{1,2}|csv|txt|ods)$", name, re.IGNORECASE)
        return self._scratch / (name if has_type else f"{name}.xlsx")

    def start(self, pressed: Press) -> None:
        if self._job:
            self._job.cancelled.set()
        self._job, self._scratch = _Job(pressed, self._scratch), None
        self._job.start()

    def poll(self, seconds: float) -> str | list[Step]:
        if self._job is None:
            return [Step.message("warn", _LOST)]
        self._job.join(seconds)
        if not self._job.is_alive():
            return self._job.steps
        if time.monotonic() - self._job.heard_at > STALLED_SECONDS:
            self.cancel()
            return [Step.message("warn", _STALLED)]
        return self._job.status

    def cancel(self) -> None:
        _remove(self._scratch)
        if self._job:
            self._job.cancelled.set()


RUNNER = Runner()
