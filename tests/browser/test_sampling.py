from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect


def test_a_refused_attempt_shows_why_and_another_can_be_started_and_cancelled(page, rest):
    line = next(each["id"] for each in rest.get("pipelines/").json()["results"] if each["name"] == "Kern River")
    rest.post(f"pipelines/{line}/sampling-attempts/", json={"most_draws": 10})
    page.goto(f"/growth/{line}")
    panel = page.get_by_role("region", name="Full model")
    expect(panel).to_contain_text("Not converged, so nothing was published", timeout=180_000)
    expect(panel).to_contain_text("too few effective draws")

    panel.get_by_role("button", name="Run full model").click()
    panel.get_by_role("button", name="Cancel").click()
    expect(panel.get_by_role("button", name="Run full model")).to_be_visible()
    assert rest.get(f"pipelines/{line}/sampling-attempts/").json()["count"] == 1

    panel.get_by_role("button", name="Internal: tail index").click()
    page.reload()
    expect(panel.get_by_role("img", name="of Internal: tail index")).to_have_count(4)
    assert [each["id"] for each in Axe().run(page).response["violations"]] == []
