"""The server, which answers only this computer's browser, and only with the secret in the address."""

from __future__ import annotations

import io
import logging
import secrets
import signal
import threading
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any

import flask
from werkzeug.serving import make_server
from werkzeug.wrappers import Response

from ..books import files
from ..locale import _, chosen_language, languages
from . import grading, handing, making
from .desk import Desk, back, current
from .html import button, form, link, page, tag

_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self'; form-action 'self'; frame-ancestors 'none'",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
_PAGES = {"handing": handing.PAGES, "grading": grading.PAGES, "making": making.PAGES}


class _Request(flask.Request):
    def _get_file_stream(self, *_about: Any, **_named: Any) -> IO[bytes]:
        return io.BytesIO()  # Werkzeug would put a large upload on the disk


def _home() -> str:
    cards = [
        (_("Hand out"), "handing.show", _("From a class list to a workbook for each student, and your key.")),
        (_("Grade"), "grading.show", _("From the key and the returned work to marks and feedback.")),
        (_("Make and install"), "making.show", _("A solved report, a calculator for one topic, or the add-ins.")),
    ]
    return page(
        _("Reliability engineering in spreadsheet cells"),
        "home",
        (tag("section", link(title, place), tag("p", about)) for title, place, about in cards),
        tag("p", _("Nothing leaves this computer. Download what you need before you stop xlrel: it keeps nothing.")),
        form("stop", button(_("Stop xlrel"), class_="quiet")),
    )


def create(desk: Desk, secret: str, stop: Callable[[], None]) -> flask.Flask:
    app = flask.Flask(__name__, static_folder=None)
    app.request_class = _Request
    app.config.update(
        DESK=desk, MAX_CONTENT_LENGTH=files.MAX_FILE_BYTES, MAX_FORM_PARTS=60_000, MAX_FORM_MEMORY_SIZE=20 << 20
    )
    seen: list[bool] = []

    @app.before_request
    def guard() -> None:
        request = flask.request
        host = f"127.0.0.1:{request.environ['SERVER_PORT']}"
        has_secret = secrets.compare_digest(request.path.split("/")[1].encode(errors="replace"), secret.encode())
        if not has_secret or request.headers.get("Host") != host or request.origin not in (None, f"http://{host}"):
            flask.abort(403)
        if not seen:  # the first page is in the browser's language, unless XLREL_LANG has chosen
            seen.append(True)
            asked = [code.partition("-")[0] for code in request.accept_languages.values()]
            desk.language = next(
                (code for code in asked if code in languages() and desk.language == "en"), desk.language
            )

    @app.after_request
    def harden(response: flask.Response) -> flask.Response:
        response.headers.update(_HEADERS)
        return response

    @app.errorhandler(413)
    def too_large(_error: Exception) -> tuple[str, int]:
        return page(_("That is more than {limit} MB, which is the limit", limit=files.MAX_FILE_BYTES >> 20), ""), 413

    def language() -> Response:
        chosen, place = flask.request.form.get("language"), flask.request.form.get("back", "")
        current().language = chosen if chosen in languages() else "en"
        return back(place if place.endswith(".show") and place in app.view_functions else "home")

    def stopped() -> str:
        threading.Timer(0.5, stop).start()
        return page(_("xlrel has stopped. You can close this page."), "")

    style = Path(__file__).with_name("style.css").read_bytes()
    app.add_url_rule(f"/{secret}/", "home", _home)
    app.add_url_rule(f"/{secret}/style.css", "style", lambda: flask.Response(style, mimetype="text/css"))
    app.add_url_rule(f"/{secret}/language", "language", language, methods=["POST"])
    app.add_url_rule(f"/{secret}/stop", "stop", stopped, methods=["POST"])
    for name, pages in _PAGES.items():
        app.register_blueprint(pages, url_prefix=f"/{secret}/{name}")
    return app


def serve(announce: Callable[[str], None]) -> None:
    """Until it is stopped. `announce` gets the address."""
    logging.getLogger("werkzeug").setLevel(logging.ERROR)  # its log would have the secret in every line
    for name in ("SIGTERM", "SIGHUP"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.default_int_handler)
    secret = secrets.token_urlsafe(24)
    app = create(Desk(chosen_language()), secret, lambda: server.shutdown())
    server = make_server("127.0.0.1", 0, app, threaded=True)
    announce(f"http://127.0.0.1:{server.port}/{secret}/")
    server.serve_forever()
