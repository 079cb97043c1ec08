import re

from playwright.sync_api import expect


def test_the_demos_stretches_show_their_fit_and_forecast(page, rest):
    (line,) = (each for each in rest.get("pipelines/").json()["results"] if each["name"] == "Ivanpah Lateral")
    page.goto(f"/populations/{line['id']}")
    table = page.get_by_role("table", name="Stretches")
    expect(table).to_be_visible()
    stretches = rest.get(f"pipelines/{line['id']}/pit-populations/").json()["results"]
    expect(table.get_by_role("row")).to_have_count(len(stretches) + 1)
    expect(page.get_by_role("region", name="Unseen pits")).to_contain_text(re.compile(r"\d%\s*of all threats"))

    table.get_by_role("button", name="Jean to the terminal, internal").click()
    expect(page.get_by_role("region", name="Forecast")).to_contain_text("Jean to the terminal, internal")
    expect(page.get_by_role("img", name=re.compile("Calls of"))).to_have_count(3)
    page.get_by_label("Pits to count").select_option("40")
    page.reload()
    expect(page.get_by_label("Pits to count")).to_have_value("40")
    page.get_by_role("img", name="Pits by year").hover()
    expect(page.get_by_text(re.compile(r"Undetected: "))).to_be_visible()
