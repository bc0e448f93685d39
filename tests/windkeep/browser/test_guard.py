"""Each guard, against a server that the test starts on loopback."""

import io
import socket

import openpyxl
import pytest
import yaml

from windkeep.browser import farm, lane, server
from windkeep.browser.guard import MOST_BYTES
from windkeep.browser.routes import application
from windkeep.browser.session import MOST_KEPT

ROUTES = [
    ("GET", "/"),
    ("GET", "/files/page.js"),
    ("GET", "/news"),
    ("POST", "/do/undo"),
    ("GET", "/download/what-ifs.yaml"),
]


def statuses(visitor, query=None, **headers):
    query = visitor.address.query if query is None else query
    headers = {"Content_Type": "application/json"} | headers
    return {
        visitor.request(method, f"{path}?{query}", "{}" if method == "POST" else None, **headers).status
        for method, path in ROUTES
    }


def test_every_route_needs_this_runs_token(serve, monkeypatch):
    routes = []
    monkeypatch.setattr(
        server, "application", lambda *given: routes.append(app := application(*given)) or app
    )
    visitor, other = serve(), serve()
    assert [route.path.split("/")[1] for route in routes[0].routes] == [
        path.split("/")[1] for _, path in ROUTES
    ]
    assert statuses(visitor) == {200}
    for query in ("", "token=", other.address.query, visitor.address.query[:-1], "token=%C3%A9%00"):
        assert statuses(visitor, query) == {403}
    assert statuses(visitor, "", Cookie=visitor.address.query) == {403}
    refusal = visitor.request("GET", "/no-such-page")
    assert refusal.status == 403 and b"Small farm" not in refusal.body


def test_another_host_and_other_sites_are_refused_even_with_the_token(serve):
    visitor = serve()
    port, own = visitor.address.port, f"http://{visitor.address.netloc}"
    assert statuses(visitor, Host=f"localhost:{port}") == {200}
    assert statuses(visitor, Origin=own, Sec_Fetch_Site="same-origin") == {200}
    for host in (
        f"example.test:{port}",
        f"127.0.0.1.example.test:{port}",
        "127.0.0.1",
        f"127.0.0.1:{port}1",
        "",
    ):
        assert statuses(visitor, Host=host) == {403}
    for origin in ("http://example.test", "null", f"{own}1", "http://127.0.0.1"):
        assert statuses(visitor, Origin=origin) == {403}
    for site in ("cross-site", "same-site"):
        assert statuses(visitor, Sec_Fetch_Site=site) == {403}
    headers = visitor.request("GET", f"/?{visitor.address.query}").headers
    assert "frame-ancestors 'none'" in headers["Content-Security-Policy"]
    assert headers["Referrer-Policy"] == "no-referrer" and "Access-Control-Allow-Origin" not in headers


def test_it_listens_on_loopback_alone(serve, monkeypatch):
    bound, bind = [], socket.socket.bind
    monkeypatch.setattr(
        socket.socket, "bind", lambda own, address: bound.append(address) or bind(own, address)
    )
    assert serve().address.hostname == "127.0.0.1"
    assert {host for host, _ in bound} == {"127.0.0.1"}


def test_a_port_that_cannot_be_used_is_explained(serve, small_farm, cli):
    for port, words in ((serve().address.port, "cannot be used"), (70000, "must be from 0 to 65535")):
        outcome = cli("serve", small_farm, "--port", port, "--no-browser")
        assert outcome.status == 2 and "--port" in outcome.err and words in outcome.err


def test_requests_have_limits_of_size_and_form(serve):
    visitor = serve()

    def post(body, action="type", kind="application/json", **headers):
        target = f"/do/{action}?{visitor.address.query}"
        return visitor.request("POST", target, body, Content_Type=kind, **headers).status

    assert post(None, Content_Length=str(MOST_BYTES + 1)) == 413
    assert post(None, Transfer_Encoding="chunked") == 411
    assert post("{}", "undo", "text/plain") == 415
    odd = ["", "[]", "[" * 5000, '{"key": "seed"}', '{"key": "seed", "text": {"file": "x"}}', b"\xff"]
    odd += ['{"key": "seed", "text": "2", "plugins": "x.py"}', '{"key": "seed", "text": "\\ud800"}']
    assert {post(body) for body in odd} == {400}
    assert post("{}", "close") == post("{}", "_try") == 404
    assert post('{"study": "base"}', "start") == 400
    for path in ("files/..%2Fserver.py", "files/page.html", "download/farm.yaml"):
        assert visitor.request("GET", f"/{path}?{visitor.address.query}").status == 404


def test_requests_have_limits_of_work(serve, monkeypatch):
    visitor = serve()

    def message(changes):
        visitor.do("undo")
        for key, text in changes.items():
            visitor.do("type", key=key, text=text)
        assert visitor.parts["answer"]["state"] == "idle"
        return visitor.parts["form"]["problems"][0]["text"]

    assert "at most 10,000 simulations" in message({"replications": "10001"})
    visitor.do("undo", key="replications")
    rate = "farm.components.drivetrain.failures.repair.rate_per_year"
    monkeypatch.setattr(farm, "MOST_JOBS", 1000)
    assert "too many for the page" in message({rate: "200"})

    visitor.do("undo")
    visitor.do("type", key="vessels.ctv.count", text="2")
    kept = [visitor.attempt("keep", name=f"no. {number}").status for number in range(MOST_KEPT + 1)]
    assert kept == [200] * MOST_KEPT + [400]
    monkeypatch.setattr(lane, "MOST_SECONDS", 0)
    visitor.do("start", study="levers")
    assert visitor.finished("levers")["state"] == "stopped"


def test_the_browser_can_name_no_file_extends_or_plugin(serve, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    secret = tmp_path / "secret.csv"
    secret.write_text("component,rate_per_year,work_h\nhidden,1,1\n")
    visitor = serve()
    keys = [
        "extends",
        "plugins",
        "variants.x.site.weather",
        "site.weather",
        "site.weather.file",
    ]
    keys += ["site.weather.files", "site.weather.sheet", "farm.turbine", "farm.components.file", "site", ""]
    for key in [*keys, "site.price_per_mwh.file", "site.time_zone", "policy.name", "optimize.parameters"]:
        assert visitor.attempt("type", key=key, text=str(secret)).status == 400, key

    vessel = "farm.services.service.vessel"
    for key in (
        "site.price_per_mwh",
        "farm.wake_loss",
        "state.open_jobs",
        "farm.layout",
        "farm.components",
        "policy",
        vessel,
    ):
        for text in (
            str(secret),
            "secret.csv",
            "{file: secret.csv}",
            "[../secret.csv]",
            "!include secret.csv",
        ):
            visitor.do("undo")
            visitor.do("type", key=key, text=text)
            (problem,) = visitor.parts["form"]["problems"]
            assert "hidden" not in str(visitor.parts) and "no file" not in problem["text"], (key, text)

    visitor.do("undo")
    visitor.do("type", key="technicians.crews", text="../secret.csv")
    assert "A name starts with a letter" in visitor.parts["form"]["problems"][0]["text"]


def test_a_name_stays_text_in_the_downloads_and_the_scenario_is_never_written(serve, small_farm, monkeypatch):
    monkeypatch.chdir(small_farm.parent)
    before, visitor = small_farm.read_bytes(), serve(overrides={"variants": None})
    names = ["=1+1", "<img src=x onerror=alert(1)>", "a: {extends: b}", "null", "no. 1.5", "farm.yaml"]
    visitor.do("type", key="vessels.ctv.count", text="2")
    for name in names:
        visitor.do("keep", name=name)
    assert visitor.attempt("keep", name="bell\a").status == visitor.attempt("keep", name="null").status == 400
    assert visitor.request("GET", f"/download/what-ifs.xlsx?{visitor.address.query}").status == 400
    visitor.do("start", study="comparison")
    assert visitor.finished("comparison")["state"] == "done"

    variants = yaml.safe_load(visitor.get("download/what-ifs.yaml"))["variants"]
    assert variants == dict.fromkeys(names, {"vessels.ctv.count": 2})
    book = openpyxl.load_workbook(io.BytesIO(visitor.get("download/what-ifs.xlsx")))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value == "=1+1"]
    assert cells and {cell.data_type for cell in cells} == {"s"}
    report = visitor.get("download/what-ifs.html").decode()
    assert "&lt;img src=x" in report and "<img src=x" not in report
    assert small_farm.read_bytes() == before and list(small_farm.parent.iterdir()) == [small_farm]


@pytest.mark.parametrize("scenario, words", [("no-such-farm", "no file"), ("zhong-2018", "planner's case")])
def test_what_cannot_be_served_is_refused_before_a_port_is_opened(scenario, words, cli):
    outcome = cli("serve", scenario, "--no-browser")
    assert outcome.status == 2 and words in outcome.err and not outcome.out
