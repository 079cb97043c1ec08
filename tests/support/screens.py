"""Steps that a user takes in the browser."""

import re
from pathlib import Path

from playwright.sync_api import expect

EXAMPLES = Path(__file__).parents[2] / "examples"


def create_pipeline(page, name, route, *, diameter_in, wall_in, maop_psi, grade, year=""):
    """Ends on the new pipeline's Inspections screen, and gives its id."""
    page.goto("/pipelines/new")
    page.get_by_label("Route file").set_input_files(route)
    expect(page.get_by_label("Name", exact=True)).not_to_have_value("")
    page.get_by_label("Name", exact=True).fill(name)
    for label, value in (("Outside diameter", diameter_in), ("Wall thickness", wall_in), ("MAOP", maop_psi)):
        page.get_by_label(f"{label} unit").select_option("us")
        page.get_by_label(label, exact=True).fill(str(value))
    page.get_by_label("Grade").select_option(grade)
    page.get_by_label("Year installed").fill(str(year))
    page.get_by_role("button", name="Create pipeline").click()
    page.wait_for_url(re.compile(r"/inspections/\d+"))
    return int(page.url.rpartition("/")[2])
