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
