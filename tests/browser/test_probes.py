import datetime as dt
import re

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support.platform import ROUTE, SEGMENT
from tests.support.screens import EXAMPLES


def test_from_a_new_probe_to_the_factor_on_its_flaws(page, rest):
    route = ROUTE | {"coordinates": [[10.0, 0.0], [10.2, 0.0]]}
    pipeline = rest.post("pipelines/", json={"name": "Probed", "route": route, "segments": [SEGMENT]}).json()["id"]
    now = dt.datetime.now(dt.UTC)
    tally = {"file": ("tally.csv", (EXAMPLES / "tally.csv").read_bytes())}
    rest.post(f"pipelines/{pipeline}/runs/", files=tally, data={"date": str(now.date() - dt.timedelta(days=200))})
    page.goto(f"/pipelines/{pipeline}")
    expect(page.get_by_test_id("annual-pof")).to_be_visible()

    page.goto(f"/probes/{pipeline}")
    page.get_by_role("button", name="Add a probe").click()
    page.get_by_label("Tag").fill("PRB.UT")
    page.get_by_label("It reads").select_option("wall_thickness")
    page.get_by_label("Unit of its readings").select_option("µm")
    page.get_by_label("Stands at").fill("1")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("Waiting for readings")).to_be_visible()

    # 0.25 µm a day, and three times that in the last 150 days.
    walls_um = {ago: 9000 + 0.25 * ago + 0.5 * min(ago, 150) for ago in range(700)}
    batch = [
        {"tag": "PRB.UT", "time": (now - dt.timedelta(days=ago)).isoformat(), "value": wall_um}
        for ago, wall_um in walls_um.items()
    ]
    rest.post("readings/", json=batch)
    page.reload()
    figures = page.get_by_role("region", name="What the probe shows")
    expect(figures).to_contain_text(re.compile(r"×(2\.[89]|3\.[012])"))
    expect(page.get_by_role("img", name="Wall lost")).to_be_visible()
    expect(page.get_by_role("table", name="Flaws that it speaks for").get_by_role("link").first).to_be_visible()

    assert [each["id"] for each in Axe().run(page).response["violations"]] == []

    page.get_by_role("button", name="Edit").click()
    page.get_by_label("Use it in forecasts").uncheck()
    page.get_by_role("button", name="Save").click()
    expect(figures).to_contain_text("Switched off")
