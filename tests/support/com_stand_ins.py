"""Stand-ins for Windows COM, and nothing else, so that xlwings' own UDF machinery runs on any system."""

import ctypes
import importlib
import sys
from contextlib import contextmanager
from unittest import mock

MISSING = -2147352572
_COM = [
    "pywintypes",
    "pythoncom",
    "win32api",
    "win32con",
    "win32gui",
    "win32process",
    "win32timezone",
    "win32event",
    "win32com",
    "win32com.client",
    "win32com.server",
    "win32com.server.dispatcher",
    "win32com.server.policy",
    "win32com.server.util",
]


def com_error(number):
    return -2146828288 + number


@contextmanager
def xlwings_on_windows():
    """Yields xlwings' COM server object, with xlwings and our UDF module imported afresh as they are on Windows."""
    import xlwings  # noqa: F401  loads what it needs of the standard library for the real system

    stand_ins = {name: mock.MagicMock(name=name, __file__=name) for name in _COM}
    stand_ins["pywintypes"].com_error = type("com_error", (Exception,), {})
    stand_ins["pywintypes"].TimeType = type("TimeType", (), {})
    for name in ("CDispatch", "CoClassBaseClass", "DispatchBaseClass"):
        setattr(stand_ins["win32com.client"], name, type(name, (), {}))
    stand_ins["win32com.server.policy"].DesignatedWrapPolicy = object
    stand_ins["win32com.server.util"].unwrap.side_effect = ValueError("not a wrapped object")
    for name in _COM:
        if "." in name:
            setattr(stand_ins[name.rpartition(".")[0]], name.rpartition(".")[2], stand_ins[name])

    def swapped(name):
        return name.split(".")[0] == "xlwings" or name == "xlrel.hosts.excel.udfs" or name in _COM

    real = {name: sys.modules.pop(name) for name in list(sys.modules) if swapped(name)}
    sys.modules.update(stand_ins)
    try:
        importlib.import_module("asyncio")
        importlib.import_module("concurrent.futures.thread")
        loaders = {name: mock.MagicMock() for name in ("oledll", "windll", "PyDLL")}
        with (
            mock.patch.multiple(ctypes, create=True, **loaders),
            mock.patch.object(sys, "platform", "win32"),
            # xlwings' exit handler walks the list of windows, which the stand-ins would make endless.
            mock.patch("atexit.register", lambda handler: handler),
        ):
            server = importlib.import_module("xlwings.com_server").XLPython()
        yield server
    finally:
        for name in [name for name in sys.modules if swapped(name)]:
            del sys.modules[name]
        sys.modules.update(real)
