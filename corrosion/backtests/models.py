from django.contrib.postgres.fields import ArrayField
from django.db import models

from psim.network.models import Pipeline


class Backtest(models.Model):
    """A pipeline's latest. It is derived, and the next replaces it. Arrays are by scored anomaly, along the line."""

    pipeline = models.OneToOneField(Pipeline, models.CASCADE, related_name="backtest")
    created_at = models.DateTimeField(auto_now_add=True)
    fingerprint = models.CharField(max_length=64, help_text="Of the runs, matches and records that it was made from.")
    summary = models.JSONField()
    features = ArrayField(models.BigIntegerField(), help_text="The calls of the hidden run.")
    distance_m = ArrayField(models.FloatField())
    last_call_pct = ArrayField(models.FloatField())
    hidden_call_pct = ArrayField(models.FloatField())

    def __str__(self) -> str:
        return f"Backtest of {self.pipeline}"


class CallForecast(models.Model):
    """What one method expected the hidden calls to be, with its 90% band."""

    backtest = models.ForeignKey(Backtest, models.CASCADE, related_name="forecasts")
    method = models.CharField(max_length=40)
    mean_pct = ArrayField(models.FloatField())
    low_pct = ArrayField(models.FloatField())
    high_pct = ArrayField(models.FloatField())

    class Meta:
        constraints = [models.UniqueConstraint(fields=["backtest", "method"], name="one_forecast_a_method")]

    def __str__(self) -> str:
        return f"{self.backtest} by {self.method}"
