from django.contrib.postgres.fields import ArrayField
from django.db import models

from corrosion.engine.methods import DEFAULT_METHOD
from psim.accounts.models import Audited
from psim.network.models import Pipeline


class GrowthChoice(Audited):
    """The growth model that a pipeline is assessed with. Without a row, it is the default."""

    pipeline = models.OneToOneField(Pipeline, models.CASCADE, primary_key=True, related_name="growth_choice")
    model = models.CharField(max_length=32, default=DEFAULT_METHOD)

    def __str__(self) -> str:
        return f"Growth model of {self.pipeline}"


class StoredFit(models.Model):
    """The shared parameters, kept until the runs, matches or field records that they rest on change."""

    pipeline = models.ForeignKey(Pipeline, models.CASCADE, related_name="growth_fits")
    fingerprint = models.CharField(max_length=64)
    sampled = models.BooleanField(help_text="From the full model. It outranks the fast fit of the same data.")
    created_at = models.DateTimeField(auto_now_add=True)
    fit = models.JSONField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["pipeline", "fingerprint", "sampled"], name="one_fit_a_kind")]

    def __str__(self) -> str:
        return f"Growth fit of {self.pipeline}"


class SamplingAttempt(models.Model):
    """One run of the full model that reached its end. Only one that converged has made a `StoredFit`."""

    pipeline = models.ForeignKey(Pipeline, models.CASCADE, related_name="sampling_attempts")
    fingerprint = models.CharField(max_length=64)
    runs = ArrayField(models.TextField(), help_text="The names of the runs that it rests on, oldest first.")
    created_at = models.DateTimeField(auto_now_add=True)
    created_by = models.CharField(max_length=200)
    seed = models.PositiveBigIntegerField()
    duration_s = models.FloatField()
    chains = models.PositiveSmallIntegerField()
    warm_up = models.PositiveIntegerField(help_text="Steps of each chain before its draws.")
    draws = models.PositiveIntegerField(help_text="Of each chain.")
    divergences = models.PositiveIntegerField()
    converged = models.BooleanField(help_text="If not, nothing was published.")
    rule = models.TextField(help_text="What it had to meet.")
    reasons = ArrayField(models.TextField(), help_text="Why it did not converge.")
    trace_step = models.PositiveIntegerField(help_text="Traces keep one draw in so many.")
    parameters = models.JSONField()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"Sampling of growth on {self.pipeline}"
