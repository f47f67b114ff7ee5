"""The webhook. test_web_peers.py has a real Alertmanager call it."""
import re

import pytest

from features import needs_http
from harness import wait_for
from web_harness import Web

pytestmark = needs_http


@pytest.fixture
def web(start):
    return Web(start, server="WaitTime=0.25")


def alert(name, status="firing", summary="", **labels):
    return dict(status=status, labels=dict(alertname=name, **labels),
                annotations=dict(summary=summary))


def post(web, *alerts, **members):
    return web.ask("POST", "/api/v1/alerts", dict(alerts=alerts, **members))


def titles(web):
    return {notice["title"] for notice in web.notices()}


def test_alert_shows_until_resolved(web):
    firing = alert("DiskFull", summary="/var is at 97%", instance="nas:9100", job="node")
    for _ in range(2):
        assert post(web, firing).json() == dict(firing=1, shown=1, waiting=0)
    rows = web.rows()
    assert "DiskFull" in rows[0] and rows[1:3] == ["/var is at 97%", "nas:9100"]
    post(web, dict(firing, annotations=dict(summary="/var is at 99%")))
    assert web.rows()[1] == "/var is at 99%"
    post(web, dict(status="resolved", labels=dict(reversed(firing["labels"].items()))))
    assert "DiskFull" not in web.text() and web.notices() == []
    assert post(web, alert("NeverSeen", "resolved")).status == 200


def test_grafana_body(web):
    def body(status):
        one = dict(status=status, labels=dict(alertname="Warm", grafana_folder="Home"),
                   annotations=dict(description="Attic at 41°"), values=dict(B=41.2, C=1),
                   startsAt="2025-07-01T12:00:00+02:00", endsAt="0001-01-01T00:00:00Z",
                   fingerprint="57c6d9296de2ad39", silenceURL="", dashboardURL="", panelURL="")
        return dict(receiver="lcd", status=status, orgId=1, alerts=[one], version="1",
                    truncatedAlerts=0, title="[FIRING:1] Warm", state="alerting", message="**x**")
    assert web.ask("POST", "/api/v1/alerts", body("firing")).status == 200
    assert "Warm" in web.rows()[0] and web.rows()[1] == "Attic at 41°"
    web.ask("POST", "/api/v1/alerts", body("resolved"))
    assert web.notices() == []


def test_alerts_take_turns_and_resolve_one_by_one(web):
    post(web, alert("Down", summary="a is down", host="a"),
         alert("Down", summary="b is down", host="b"))
    for text in "a is down", "b is down", "a is down":
        wait_for(lambda: text in web.text())
    post(web, alert("Down", "resolved", host="a"), alert("Down", summary="b is down", host="b"),
         status="firing")
    assert [notice["first_line"] for notice in web.notices()] == ["b is down"]


def test_long_and_odd_text_is_cut_not_refused(web):
    assert post(web, alert("ä" * 5000, summary="Ends\0here"), alert("B", summary="ü" * 20_000),
                dict(status="firing", labels={}, fingerprint="../" * 99)).json()["shown"] == 3
    first, second, third = web.notices()
    assert first["title"] == "ä" * 46 + "..." and first["first_line"] == "Ends"
    assert set(second["first_line"]) == {"ü"} and third["title"] == "Alert"


def test_bad_body_changes_nothing(web):
    for body, reason in [({}, "alerts must be an array"), ([], "JSON object"),
                         (dict(alerts=[alert("Good"), 7]), "alerts[1] must be a JSON object"),
                         (dict(alerts=[alert("Odd", "pending")]), "firing or resolved")]:
        status, error = web.ask("POST", "/api/v1/alerts", body).refusal()
        assert status == 400 and reason in error
    assert web.notices() == []


def test_alerts_beyond_the_notices_wait_their_turn(web):
    names = [f"A{number}" for number in range(100)]
    assert post(web, *map(alert, names)).json() == dict(firing=100, shown=16, waiting=84)
    assert titles(web) == {*names[:16], "+84 alerts"}
    assert web.metrics()["alerts_waiting"] == 84
    assert web.put("mine", "There is still room").status == 201
    post(web, *(alert(name, "resolved") for name in names[:97]))
    assert titles(web) == {*names[97:], None}


def test_no_room_at_all_is_an_error_and_is_made_good(web):
    client = web.daemon.client()
    client.do(*(f"notice_set {number} text" for number in range(64)))
    status, reason = post(web, alert("Late")).refusal()
    assert status == 503 and "64 other notices" in reason and "No room" in web.daemon.log()
    client.do("notice_del 0")
    wait_for(lambda: "Late" in titles(web))


def test_too_many_and_truncated_alerts_are_reported(web):
    status, reason = post(web, *(alert(f"A{n}") for n in range(1030)), truncatedAlerts=5).refusal()
    assert status == 503 and "No room for 6" in reason
    assert "left 5 alerts out" in web.daemon.log()
    assert web.metrics()["alerts_firing"] == 1024


def test_a_group_of_the_most_alerts_can_be_resolved(web):
    def group(count, status):
        return [alert(f"A{n}", status, "x" * 3000, instance=f"host{n}") for n in range(count)]
    assert post(web, *group(5, "firing")).json()["firing"] == 5
    assert post(web, *group(1024, "firing")).json()["firing"] == 1024
    assert post(web, *group(1024, "resolved")).json()["firing"] == 0
    assert web.notices() == []


def test_each_refusal_is_logged(start):
    web = Web(start, tokens=True)
    assert post(web, alert("Huge", summary="x" * 5_000_000)).refusal()[0] == 413
    assert post(web, 7).status == 400
    assert web.ask("POST", "/api/v1/alerts?token=secret", {}, Authorization=None).status == 401
    assert re.findall(r"warning: refused a request from 127.0.0.1 .*with (\d+): ",
                      web.daemon.log()) == ["413", "400", "401"]
    assert "4096 KiB" in web.daemon.log() and "secret" not in web.daemon.log()


def test_grafanas_test_alert_lasts_a_minute(web):
    post(web, alert("TestAlert", instance="Grafana"), alert("TestAlert", instance="nas"))
    test, real = web.notices()
    assert 30 < test["ttl"] <= 60 and real["ttl"] is None


@pytest.mark.parametrize("body, firing", [
    ('{"a":"]\\",", "alerts" : [ {"labels":{"b":"}]"}} ,\n{"labels":{}} ] ,"status":"firing"}', 2),
    ('{"status":"firing","\\u0061lerts":[{"labels":{}}]}', 1),
    ('{"x":{"alerts":[7]},"alerts":[ ]}', 0),
    ('{"status":"firing","alerts":[{"labels":{}},]}', None),
    ('{"status":"firing","alerts":[{"labels":{}}:{"labels":{}}]}', None),
    ('{"status":"firing","alerts":[{"labels":{}}}}', None),
    ('{"status":"firing","alerts":[{"labels":{}}]} x', None),
])
def test_a_body_is_judged_as_a_whole_though_parsed_in_pieces(web, body, firing):
    assert web.ask("POST", "/api/v1/alerts", body.encode()).json().get("firing") == firing
    assert len(web.notices()) == (firing or 0)
