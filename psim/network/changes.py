"""Noticing that a pipeline's data has changed."""

from collections.abc import Callable, Iterable
from typing import Any

from django.db import transaction
from django.db.models import Model, signals

from psim.network.models import Pipeline


def _own_pipeline(instance: Any) -> dict[str, int]:
    if isinstance(instance, Pipeline):
        return {"pk": instance.pk}
    return {"runs": instance.run_id} if hasattr(instance, "run_id") else {"pk": instance.pipeline_id}


def on_change(
    models: Iterable[type[Model]],
    act: Callable[[Pipeline], object],
    *,
    unless: Callable[..., bool] | None = None,
    pipeline_of: Callable[[Any], dict[str, int]] = _own_pipeline,
) -> None:
    """Call `act` with the pipeline of each row that is saved or deleted.

    `unless` takes the signal's arguments, and `pipeline_of` gives the filter that finds a row's pipeline.
    """

    def changed(instance: Any, **signal: Any) -> None:
        if unless and unless(instance=instance, **signal):
            return
        which = pipeline_of(instance)

        def committed() -> None:
            for pipeline in Pipeline.objects.filter(**which).only("name"):
                act(pipeline)

        # After the commit, because the change may be the deletion of the pipeline itself.
        transaction.on_commit(committed)

    for model in models:
        signals.post_save.connect(changed, model, weak=False)
        signals.post_delete.connect(changed, model, weak=False)
