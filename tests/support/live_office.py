"""A running LibreOffice that scripts can drive. They run in LibreOffice's own Python, which alone has `uno`."""

import json
import os
import subprocess
from contextlib import contextmanager

from xlrel.hosts.libreoffice import office

_PRELUDE = """
import json, os, sys, time, uno
from com.sun.star.beans import PropertyValue
pipe, given = json.load(sys.stdin)
resolver = uno.getComponentContext().ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
for attempt in range(600):
    try:
        context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        desktop = context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
        break
    except Exception:
        time.sleep(0.1)

def options(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())

def load(path=None, **values):
    url = uno.systemPathToFileUrl(path) if path else "private:factory/scalc"
    return desktop.loadComponentFromURL(url, "_blank", 0, options(**values))

def save(document, path):
    kind = "calc8" if path.endswith(".ods") else "Calc MS Excel 2007 XML"
    document.storeToURL(uno.systemPathToFileUrl(path), options(FilterName=kind))

def shown(cell):
    return cell.String if cell.getError() else cell.getDataArray()[0][0]

result = None
"""
# Python's own shutdown races with the threads of the bridge to LibreOffice, and now and then crashes.
_ENDING = "print(json.dumps(result), flush=True)\nos._exit(0)"


@contextmanager
def running():
    """Yields run(script, given): the script sees `given`, and what it leaves in `result` is returned."""
    pipe = f"xlrel{os.urandom(6).hex()}"
    start = office.command("soffice", "--headless", "--norestore", f"--accept=pipe,name={pipe};urp;")
    process = subprocess.Popen(start, env=office.environment(), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    def run(script, given=None):
        done = subprocess.run(
            [office.find("python") or "/usr/bin/python3", "-c", f"{_PRELUDE}\n{script}\n{_ENDING}"],
            input=json.dumps([pipe, given], default=str),
            env=office.environment(),
            capture_output=True,
            text=True,
            timeout=600,
        )
        assert done.returncode == 0, (done.returncode, done.stderr)
        return json.loads(done.stdout)

    try:
        yield run
    finally:
        try:
            run("try:\n    desktop.terminate()\nexcept Exception:\n    pass")
            process.wait(60)
        finally:
            process.kill()
