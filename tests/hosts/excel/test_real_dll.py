"""Apart from the other tests of the add-in, since those put stand-ins in the place of COM."""

import re
import sys

import pytest
from pyopenvba.apps.excel import ExcelApplication

from tests.support.com_stand_ins import MISSING
from tests.support.excel import MODULE, evaluate, vba_modules
from tests.support.workbooks import CASES, holds
from xlrel.hosts.excel import calling, install


@pytest.mark.skipif(sys.platform != "win32", reason="needs Windows, for xlwings' DLL and COM")
def test_every_reference_case_through_the_real_dll():
    application = ExcelApplication()
    command = re.search(r"(?ms)^Function XLPyCommand\(.*?^End Function", vba_modules()["xlwings"])[0]
    application.add_module(f'{command}\nFunction GetConfig(a, b)\nGetConfig = "{sys.executable}"\nEnd Function')
    python = calling.connect(calling.find_dll(sys.executable), application.run("XLPyCommand"))

    def call(name, values):
        return python.CallUDF(MODULE, name, tuple(None if value is MISSING else value for value in values))

    results = [evaluate(case["formula"], case.get("table", []), call) for case in CASES]
    results = [result.split()[0] if isinstance(result, str) else result for result in results]
    assert [case["formula"] for case, result in zip(CASES, results) if not holds(case, result)] == []
    assert (install.failure(sys.executable), "DLL" in install.failure("C:\\gone\\python.exe")) == ("", True)
