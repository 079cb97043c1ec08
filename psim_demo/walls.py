"""The demo's ultrasonic monitoring points."""

import datetime as dt

import numpy as np
from django.core.files.base import ContentFile
from django.utils import timezone

from corrosion.engine.walls import Answers
from corrosion.walls.importing import open_upload, read_new, store_points
from psim.network.models import Pipeline
from psim.uploads.services import store_upload
from psim_demo.engine.walls import WallRecipe, simulate_walls, survey_csv

_DAYS_AGO = 100


def load_walls(pipeline: Pipeline) -> None:
    """Twelve points along the line, surveyed eight times, through the real importer."""
    recipe = WallRecipe(wall_mm=pipeline.segments.all()[0].wall_mm, median_mm_per_year=0.03)
    rng = np.random.default_rng(3)
    walls = simulate_walls(recipe, timezone.now().date() - dt.timedelta(days=_DAYS_AGO), rng)
    distances_m = (np.arange(recipe.points) + rng.uniform(0.1, 0.9, recipe.points)) / recipe.points * pipeline.length_m
    content = survey_csv(walls, distances_m, recipe.wall_mm)
    upload = store_upload(ContentFile(content, f"{pipeline} wall readings (simulated).csv"))
    store_points(pipeline, upload, read_new(pipeline, open_upload(upload, Answers()), Answers()))
