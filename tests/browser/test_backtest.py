from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from corrosion.engine.methods import METHODS


def test_from_too_few_runs_to_a_backtest_and_one_methods_plots(page, rest):
    pipelines = {each["name"]: each["id"] for each in rest.get("pipelines/").json()["results"]}
    page.goto(f"/backtest/{pipelines['Kern River']}")
    expect(page.get_by_text("A backtest needs 3 runs")).to_be_visible()
    expect(page.get_by_role("button", name="Run backtest")).to_have_count(0)

    lateral = pipelines["Ivanpah Lateral"]
    page.goto(f"/backtest/{lateral}")
    page.get_by_role("button", name="Run backtest").click()
    table = page.get_by_role("table", name="Methods")
    expect(table.get_by_role("row")).to_have_count(len(METHODS) + 1)
    winner = rest.get(f"pipelines/{lateral}/backtest/").json()["result"]["methods"][0]["label"]
    expect(page.get_by_role("region", name="Verdict")).to_contain_text(f"{winner} has the least error")
    expect(table.get_by_role("row").nth(1)).to_contain_text(winner)

    table.get_by_role("button", name="No growth").click()
    page.reload()
    calls = rest.get(f"pipelines/{lateral}/backtest/calls/", params={"method": "none"}).json()
    above = sum(call > high for call, high in zip(calls["hidden_call_pct"], calls["high_pct"], strict=True))
    plots = page.get_by_role("region", name="No growth")
    expect(plots).to_contain_text(f"{above:,} of {len(calls['features']):,} came in above their band")
    expect(plots.get_by_role("img", name="Calibration")).to_be_visible()
    assert [each["id"] for each in Axe().run(page).response["violations"]] == []
