import numpy as np
from django.contrib.postgres.fields import ArrayField
from django.db import models

from corrosion.engine import DEPTHS_PCT, epoch_years
from corrosion.engine.populations import PIT_GROUPS, PitForecast
from corrosion.engine.populations.forecast import COUNTED_FROM_PCT
from psim.inspections.models import Run


class PitPopulation(models.Model):
    """One stretch, as of its pipeline's current assessment. The fit is kept until its inputs change."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="pit_populations", help_text="The newest that saw it.")
    fingerprint = models.CharField(max_length=64, help_text="Of the inputs of all this run's stretches.")
    number = models.PositiveIntegerField(help_text="Its place among the pipeline's stretches.")
    summary = models.JSONField()
    pits = models.BinaryField()
    band = models.BinaryField()
    as_of = models.DateField(help_text="Year 0 of every curve.")
    pof = ArrayField(models.FloatField(), help_text="Cumulative, of its undetected and not yet started pits.")
    annual_pof = ArrayField(models.FloatField(), help_text="Of the same pits, in each year, given survival until then.")

    class Meta:
        ordering = ["number", "id"]
        constraints = [models.UniqueConstraint(fields=["run", "number"], name="one_population_a_stretch")]

    def __str__(self) -> str:
        return f"Pit population {self.number} of {self.run}"

    def from_run(self) -> PitForecast:
        pits = np.frombuffer(self.pits).reshape(len(PIT_GROUPS), -1, len(DEPTHS_PCT))
        return PitForecast(pits, np.frombuffer(self.band).reshape(2, -1, pits.shape[1], len(COUNTED_FROM_PCT)))

    def from_assessment(self) -> PitForecast:
        return self.from_run().at(
            epoch_years(self.as_of) - epoch_years(self.run.date) + np.arange(len(self.pof), dtype=float)
        )
