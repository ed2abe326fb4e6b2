"""The two UNO services: the add-in, and the job that runs when a document has loaded."""

from __future__ import annotations

from typing import Any

import unohelper
from com.sun.star.lang import XServiceInfo, XServiceName
from com.sun.star.task import XJob

from ....formulas.spelling import SERVICE
from ....functions import CATALOGUE
from . import JOB
from .loading import revive
from .methods import method


class _Service(unohelper.Base, XServiceInfo):  # type: ignore[misc]
    names: tuple[str, ...] = ()

    def __init__(self, context: Any) -> None:
        self.context = context

    def getImplementationName(self) -> str:
        return self.names[0]

    def getSupportedServiceNames(self) -> tuple[str, ...]:
        return self.names

    def supportsService(self, name: str) -> bool:
        return name in self.names


class _Job(_Service, XJob):  # type: ignore[misc]
    names = (JOB,)

    def execute(self, arguments: Any) -> None:
        environment = next(item.Value for item in arguments if item.Name == "Environment")
        document = next((item.Value for item in environment if item.Name == "Model"), None)
        if document and document.supportsService("com.sun.star.sheet.SpreadsheetDocument"):
            revive(document)


def _add_in(context: Any) -> Any:
    from org.xlrel import XFunctions  # known only once the extension's types are registered

    members: dict[str, Any] = {name.lower(): method(function) for name, function in CATALOGUE.items()}
    members.update(names=(SERVICE, "com.sun.star.sheet.AddIn"), getServiceName=lambda _: SERVICE)
    return type("AddIn", (_Service, XServiceName, XFunctions), members)(context)


g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(_add_in, SERVICE, (SERVICE, "com.sun.star.sheet.AddIn"))
g_ImplementationHelper.addImplementation(_Job, JOB, (JOB,))
