"""What the page may ask for: its own files, the session's actions, the news, and downloads."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import jinja2
from plotly.offline import get_plotlyjs
from pydantic import Field, TypeAdapter, ValidationError, validate_call
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, PlainTextResponse, Response
from starlette.routing import Route

from simcore.errors import WindkeepError
from windkeep.browser.downloads import DOWNLOADS
from windkeep.browser.session import Session
from windkeep.browser.values import in_sentences
from windkeep.report.numbers import count, horizon
from windkeep.results.base import jsonable

_STATIC, _REPORT = Path(__file__).with_name("static"), Path(__file__).parents[1] / "report"
_FILES = {
    "page.css": [_REPORT / "controls.css", _STATIC / "page.css"],
    "page.js": [
        *(_REPORT / name for name in ("fitting.js", "controls.js")),
        *(_STATIC / name for name in ("connection.js", "settings.js", "answers.js", "page.js")),
    ],
}
_ARGUMENTS = TypeAdapter(dict[str, Annotated[str, Field(max_length=4000)] | int])


def application(session: Session, token: str) -> Starlette:
    own = (session.type, session.undo, session.find, session.keep, session.forget, session.load)
    actions: dict[str, Callable[..., None]] = {
        action.__name__: validate_call(action) for action in (*own, session.start, session.stop)
    }

    def page(_: Request) -> Response:
        scenario = session.farm.loaded.scenario
        template = jinja2.Template((_STATIC / "page.html").read_text(encoding="utf-8"), autoescape=True)
        size = f"{count(scenario.farm.turbines, 'turbine')}, {scenario.farm.rated_mw:,.4g} MW"
        return HTMLResponse(
            template.render(name=scenario.name, size=size, run=horizon(dict(scenario)), token=token)
        )

    def file(request: Request) -> Response:
        name = request.path_params["name"]
        if name == "plotly.js":
            return Response(get_plotlyjs(), media_type="text/javascript")
        if name not in _FILES:
            raise HTTPException(404)
        kind = "text/css" if name.endswith(".css") else "text/javascript"
        return Response(b"\n".join(part.read_bytes() for part in _FILES[name]), media_type=kind)

    def news(request: Request) -> Response:
        after = TypeAdapter(int).validate_python(request.query_params.get("after", 0))
        return JSONResponse(jsonable(session.news.since(after)))

    async def act(request: Request) -> Response:
        if (action := actions.get(request.path_params["name"])) is None:
            raise HTTPException(404)
        arguments: dict[str, Any] = _ARGUMENTS.validate_json(await request.body())

        def run() -> int:
            with session.lock:
                action(**arguments)
                return session.news.version

        return JSONResponse({"version": await run_in_threadpool(run)})

    def download(request: Request) -> Response:
        if (name := request.path_params["name"]) not in DOWNLOADS:
            raise HTTPException(404)
        headers = {"Content-Disposition": f'attachment; filename="{name}"'}
        return Response(DOWNLOADS[name](session), headers=headers, media_type="application/octet-stream")

    def refuse(_: Request, error: Exception) -> Response:
        text = (
            str(error) if isinstance(error, WindkeepError) else "this request is not one that the page makes"
        )
        return PlainTextResponse(in_sentences(text), 400)

    routes = [
        Route("/", page),
        Route("/files/{name}", file),
        Route("/news", news),
        Route("/do/{name}", act, methods=["POST"]),
        Route("/download/{name}", download),
    ]
    return Starlette(routes=routes, exception_handlers={WindkeepError: refuse, ValidationError: refuse})
