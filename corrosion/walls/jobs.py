from typing import Any

from corrosion.engine.walls import Answers
from corrosion.walls.importing import open_upload, read_new, store_points
from psim.jobs.models import Job
from psim.jobs.runner import Store
from psim.network.models import Pipeline
from psim.progress import Progress
from psim.uploads.models import Upload


def import_job(job: Job, progress: Progress) -> Store:
    pipeline, upload = Pipeline.objects.get(jobs=job), Upload.objects.get(pk=job.parameters["upload"])
    answers = Answers(**job.parameters["answers"])
    progress(0.1, f"Reading {upload.name}")
    book = open_upload(upload, answers)
    points = read_new(pipeline, book, answers)

    def store() -> dict[str, Any]:
        store_points(pipeline, upload, points)
        return {"imported": sum(len(each.readings) for each in points), "warnings": book.warnings}

    return store
