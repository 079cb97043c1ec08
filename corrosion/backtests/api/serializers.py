from typing import Any

from rest_framework import serializers

from corrosion.engine.methods import DEFAULT_METHOD, METHODS
from psim.jobs.api import JobSerializer


def _numbers(help_text: str | None = None, source: Any = None) -> serializers.ListField:
    return serializers.ListField(child=serializers.FloatField(), help_text=help_text, source=source)


def _sentences() -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField())


class _Method(serializers.Serializer[Any]):
    name = serializers.CharField()
    description = serializers.CharField()

    def get_fields(self) -> dict[str, Any]:
        # A serializer has attributes of these names.
        return super().get_fields() | {"label": serializers.CharField(), "source": serializers.CharField()}


class BacktestEstimateSerializer(serializers.Serializer[Any]):
    value = serializers.FloatField()
    standard_error = serializers.FloatField()


class BacktestScoreSerializer(_Method):
    """Errors are forecast less call, in percent of the wall."""

    is_default = serializers.BooleanField()
    standing = serializers.ChoiceField(["best", "tied", "behind"], help_text="By RMSE. Tied is within noise of best.")
    rmse_pct = BacktestEstimateSerializer()
    rmse_gap_pct = BacktestEstimateSerializer(help_text="Behind the least RMSE, on the same anomalies.")
    bias_pct = BacktestEstimateSerializer()
    spread_pct = serializers.FloatField(help_text="The errors' standard deviation.")
    crps_pct = BacktestEstimateSerializer()
    crps_gap_pct = BacktestEstimateSerializer(help_text="Behind the least CRPS, on the same anomalies.")
    coverage = BacktestEstimateSerializer(help_text="The share of calls within the 90% band.")
    deep_above_band = serializers.FloatField(allow_null=True, help_text="The share of deep anomalies above the band.")
    calibration = _numbers("The share of calls under the forecast's quantile, at each of the levels.")


class BacktestRunSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    date = serializers.DateField()


class BacktestSerializer(serializers.Serializer[Any]):
    created_at = serializers.DateTimeField()
    outdated = serializers.BooleanField(help_text="Runs, matches, records or the pipe have changed since.")
    known_runs = BacktestRunSerializer(many=True)
    hidden_run = BacktestRunSerializer()
    ahead_years = serializers.FloatField()
    anomalies = serializers.IntegerField(help_text="Unrepaired, and called in both of the last two runs.")
    deep_anomalies = serializers.IntegerField()
    deep_pct = serializers.FloatField(help_text="An anomaly is deep if its last known call was at least this.")
    scatter_pct = serializers.FloatField(help_text="Assumed of the hidden tool, from the runs before it.")
    threshold_pct = serializers.FloatField(help_text="The least call that the hidden run reports, before rounding.")
    constant_rmse_pct = serializers.FloatField(help_text="Of giving every anomaly the hidden calls' mean.")
    levels = _numbers()
    verdict = _sentences()
    warnings = _sentences()
    methods = BacktestScoreSerializer(many=True, help_text="The least RMSE first.")


class BacktestStateSerializer(serializers.Serializer[Any]):
    runs = serializers.IntegerField(help_text="The most runs of different dates that are aligned with each other.")
    least_runs = serializers.IntegerField()
    job = JobSerializer(allow_null=True, help_text="The newest, if it is waiting, is running or has failed.")
    result = BacktestSerializer(allow_null=True)


class BacktestCallsQuestionSerializer(serializers.Serializer[Any]):
    method = serializers.ChoiceField(list(METHODS), default=DEFAULT_METHOD)


class BacktestCallsSerializer(serializers.Serializer[Any]):
    """Each list has an element for each scored anomaly, in order along the line."""

    method = serializers.CharField()
    features = serializers.ListField(child=serializers.IntegerField(), source="backtest.features")
    distance_m = _numbers(source="backtest.distance_m")
    last_call_pct = _numbers(source="backtest.last_call_pct")
    hidden_call_pct = _numbers(source="backtest.hidden_call_pct")
    mean_pct = _numbers("The call that was expected, given that one is reported.")
    low_pct = _numbers("Its 5% quantile.")
    high_pct = _numbers("Its 95% quantile.")


class FamilyForecastsQuestionSerializer(serializers.Serializer[Any]):
    years = serializers.IntegerField(min_value=1, max_value=100, default=30, help_text="After the newest run.")


class FamilyForecastSerializer(_Method):
    dates = serializers.ListField(child=serializers.DateField())
    mean_pct = _numbers("Of the true depth, at each date.")
    low_pct = _numbers("Its 5% quantile.")
    high_pct = _numbers("Its 95% quantile.")


class FamilyForecastsSerializer(serializers.Serializer[Any]):
    methods = FamilyForecastSerializer(many=True)
    warnings = _sentences()
