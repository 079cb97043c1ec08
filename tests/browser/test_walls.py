from playwright.sync_api import expect

from tests.support.screens import EXAMPLES, create_pipeline


def test_from_a_file_of_wall_readings_to_a_life_and_a_reading_typed_in(page):
    pipe = {"diameter_in": 16, "wall_in": 0.28, "maop_psi": 1000, "grade": "X52"}
    page.goto(f"/walls/{create_pipeline(page, 'Gauged', EXAMPLES / 'route.geojson', **pipe)}")
    expect(page.get_by_text("No monitoring points")).to_be_visible()
    page.get_by_role("button", name="Import readings").click()
    page.get_by_label("Readings file").set_input_files(EXAMPLES / "wall-readings.csv")
    page.get_by_role("button", name="Import 56 readings").click()
    rows = page.get_by_role("table", name="Monitoring points").get_by_role("row")
    expect(rows).to_have_count(9)
    expect(page.get_by_text("KS test")).to_be_visible()

    page.get_by_role("button", name="CML-05", exact=True).click()
    panel = page.get_by_role("region", name="CML-05")
    expect(panel.get_by_role("img", name="Wall thickness")).to_be_visible()
    expect(panel.get_by_text("Default 5.43")).to_be_visible()
    page.get_by_role("button", name="Add a reading").click()
    page.get_by_role("dialog").get_by_label("Date").fill("2026-05-20")
    page.get_by_role("dialog").get_by_label("Thickness (mm)").fill("5.4")
    page.get_by_role("button", name="Save").click()
    expect(rows.nth(1)).to_contain_text("CML-05")
    expect(rows.nth(1)).to_contain_text("At minimum")

    page.get_by_role("button", name="Correct the reading of 20 May 2026").click()
    page.get_by_label("Leave it out").check()
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_text("At minimum")).to_have_count(0)
