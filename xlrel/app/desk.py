"""What the teacher is working on. It is all in memory, so a reload loses nothing and a stop leaves nothing."""

from __future__ import annotations

import io
import os
import re
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import flask
from werkzeug.wrappers import Response

from ..errors import Refusal, XlrelError
from ..locale import _, prefixed, translate


class Upload(NamedTuple):
    name: str
    content: bytes


@dataclass
class Job:
    done: int = 0
    total: int = 0
    is_running: bool = True


@dataclass
class Desk:
    """`jobs`, `problems` and `work` are by page."""

    language: str
    jobs: dict[str, Job] = field(default_factory=dict)
    problems: dict[str, str] = field(default_factory=dict)
    work: dict[str, Any] = field(default_factory=dict)

    @contextmanager
    def attempt(self, page: str) -> Iterator[None]:
        """What goes wrong is shown on the page."""
        self.problems.pop(page, None)
        try:
            yield
        except (Refusal, XlrelError) as error:
            self.problems[page] = error.text
        except Exception as error:  # the teacher has no terminal to see it in
            self.problems[page] = _("it could not be read ({cause})", cause=prefixed(type(error).__name__, error))

    def start(self, page: str, work: Callable[[Job], None]) -> None:
        if page in self.jobs and self.jobs[page].is_running:  # a second click
            return
        job = self.jobs[page] = Job()

        def run() -> None:
            with self.attempt(page):
                work(job)
            job.is_running = False

        threading.Thread(target=run, daemon=True).start()

    @contextmanager
    def on_disk(self, upload: Upload | None) -> Iterator[Any]:
        """The file's path, for as long as it takes to read it; None for no file.

        If the app stops meanwhile, Python removes the private folder as it exits.
        """
        with tempfile.TemporaryDirectory(prefix="xlrel-") as folder:
            path = upload and Path(folder, re.sub(r"[^\w .()-]", "_", upload.name)[-80:].strip(". ") or "file")
            if upload and path:
                path.write_bytes(upload.content)
            try:
                yield path
            except Refusal as error:
                raise Refusal(translate(error.text, self.language).replace(folder + os.sep, "")) from None


def current() -> Desk:
    desk: Desk = flask.current_app.config["DESK"]
    return desk


def uploads(name: str) -> list[Upload]:
    return [Upload(file.filename, file.read()) for file in flask.request.files.getlist(name) if file.filename]


def upload(name: str) -> Upload | None:
    return next(iter(uploads(name)), None)


def back(page: str, anchor: str | None = None) -> Response:
    return flask.redirect(flask.url_for(page, _anchor=anchor), 303)


def download(name: str, content: bytes) -> Response:
    return flask.send_file(io.BytesIO(content), "application/octet-stream", as_attachment=True, download_name=name)
