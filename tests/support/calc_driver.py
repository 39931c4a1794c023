"""Drives a headless LibreOffice as a user would. Run by a Python that has the uno module.

The argument is the profile. Each line of input is JSON, a list of [workbook, edits, saved copy],
and is answered with the line "done". Each workbook is opened and recalculated in full. The edits,
[sheet, cell, value], are then left to take effect alone. A value may also be ["unprotect"],
["insert row"], ["insert column"], ["note", text], ["copy", title], ["formula", text], or
["time", number], which prints the seconds until the sheet is up to date.
CALC_AS_OPENED skips the first recalculation.
"""

import json
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    for _ in range(300):
        try:
            remote = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ServiceManager")
            return remote.createInstance("com.sun.star.frame.Desktop")
        except NoConnectException:
            time.sleep(0.2)
    raise TimeoutError("LibreOffice did not start")


def work(desktop, path, edits, saved):
    hidden = (PropertyValue(Name="Hidden", Value=True),)
    book = desktop.loadComponentFromURL(Path(path).as_uri(), "_blank", 0, hidden)
    if not os.environ.get("CALC_AS_OPENED"):
        book.calculateAll()
    for title, address, value in edits:
        sheet = book.Sheets.getByName(title)
        cell = sheet.getCellRangeByName(address)
        book.enableAutomaticCalculation(value not in (["insert row"], ["insert column"]))
        if value == ["unprotect"]:
            sheet.unprotect("")
        elif value == ["insert row"]:
            sheet.Rows.insertByIndex(cell.CellAddress.Row, 1)
        elif value == ["insert column"]:
            sheet.Columns.insertByIndex(cell.CellAddress.Column, 1)
        elif isinstance(value, list) and value[0] == "time":
            start = time.perf_counter()
            cell.setValue(value[1])
            sheet.getCellRangeByName("A1:H200").getDataArray()
            print(time.perf_counter() - start)
        elif isinstance(value, list) and value[0] == "copy":
            book.Sheets.copyByName(title, value[1], book.Sheets.Count)
        elif isinstance(value, list) and value[0] == "formula":
            cell.setFormula(value[1])
        elif isinstance(value, list):
            sheet.Annotations.insertNew(cell.CellAddress, value[1])
        else:
            (cell.setString if isinstance(value, str) else cell.setValue)(value)
    book.enableAutomaticCalculation(True)
    kind = "calc_pdf_Export" if saved.endswith(".pdf") else "Calc MS Excel 2007 XML"
    book.storeToURL(Path(saved).as_uri(), (PropertyValue(Name="FilterName", Value=kind),))
    book.close(True)


def main(profile):
    pipe = f"spanlife{os.getpid()}"
    options = [f"-env:UserInstallation={Path(profile).as_uri()}", f"--accept=pipe,name={pipe};urp;"]
    # As from the desktop: another python3 first on the PATH breaks LibreOffice's own.
    desktop_path = {**os.environ, "PATH": os.defpath}
    command = [shutil.which("soffice"), "--headless", "--norestore", *options]
    quiet = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL}
    office = subprocess.Popen(command, process_group=0, env=desktop_path, **quiet)

    def give_up():  # an error in Basic opens its editor and waits there for ever
        os.killpg(office.pid, signal.SIGKILL)
        Path(profile, ".lock").unlink(missing_ok=True)

    try:
        desktop = connect(pipe)
        for line in sys.stdin:
            watchdog = threading.Timer(int(os.environ.get("CALC_SECONDS", 240)), give_up)
            watchdog.daemon = True
            watchdog.start()
            for job in json.loads(line):
                work(desktop, *job)
            watchdog.cancel()
            print("done", flush=True)
        desktop.terminate()
        office.wait(60)
    finally:
        if office.poll() is None:
            give_up()


if __name__ == "__main__":
    main(*sys.argv[1:])
