from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from corrosion.engine.populations.quality import FitVerdict
from corrosion.populations.models import PitPopulation
from psim.web.serializers import InputSerializer


def _table(help_text: str) -> serializers.ListField:
    return serializers.ListField(child=serializers.ListField(child=serializers.FloatField()), help_text=help_text)


class PitEstimateSerializer(serializers.Serializer[Any]):
    median = serializers.FloatField()
    low = serializers.FloatField(help_text="The 5% point.")
    high = serializers.FloatField(help_text="The 95% point.")


class PitHistogramSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    date = serializers.CharField()
    bin_starts_pct = serializers.ListField(child=serializers.FloatField(), help_text="The last bin has no end.")
    observed = serializers.ListField(child=serializers.IntegerField())
    fitted = serializers.ListField(child=serializers.FloatField())


class PitStretchSerializer(serializers.Serializer[Any]):
    label = serializers.CharField(help_text="Of its segment.")  # type: ignore[assignment]
    surface = serializers.CharField(help_text="external or internal. An unreported surface counts as internal.")
    dense = serializers.BooleanField(help_text="Too dense to match. If not, it is the rest of its segment.")
    start_m = serializers.FloatField()
    end_m = serializers.FloatField()
    length_m = serializers.FloatField(help_text="Without any other stretch that lies inside it.")
    calls = serializers.IntegerField(help_text="Of the newest run, under no repair.")
    repaired_calls = serializers.IntegerField(help_text="They shape the fit, but are not forecast.")
    verdict = serializers.ChoiceField([each.value for each in FitVerdict])
    doubts = serializers.ListField(child=serializers.CharField())
    starts_per_year = PitEstimateSerializer()
    k = PitEstimateSerializer(help_text="A pit's depth has the gamma shape k × age^exponent.")
    exponent = PitEstimateSerializer()
    scale_pct = PitEstimateSerializer()
    pace_cov = PitEstimateSerializer(help_text="How much the scale differs from pit to pit.")
    inputs = InputSerializer(many=True)
    runs = PitHistogramSerializer(many=True)


class PitCountSerializer(serializers.Serializer[Any]):
    mean = _table("By year, the pits at least as deep as each of counted_from_pct.")
    low = _table("The 5% point of that expected number.")
    high = _table("The 95% point.")


class PitCountsSerializer(serializers.Serializer[Any]):
    reported = PitCountSerializer()
    undetected = PitCountSerializer()
    not_started = PitCountSerializer()
    all = PitCountSerializer()


class PitDepthsSerializer(serializers.Serializer[Any]):
    reported = _table("By year, the pits at each whole percent of the wall from 0 to 100.")
    undetected = _table("There at the newest run, but not in its tally.")
    not_started = _table("Started since the newest run.")


class PitForecastSerializer(serializers.Serializer[Any]):
    counted_from_pct = serializers.ListField(child=serializers.IntegerField())
    counts = PitCountsSerializer()
    by_depth = PitDepthsSerializer()


class PitPopulationSerializer(serializers.ModelSerializer[PitPopulation]):
    stretch = PitStretchSerializer(source="summary")
    unseen_from_10_pct = serializers.SerializerMethodField(help_text="Pits at least 10% deep now, in no tally row.")

    class Meta:
        model = PitPopulation
        fields = ["id", "run", "number", "fingerprint", "as_of", "stretch", "unseen_from_10_pct", "pof", "annual_pof"]
        read_only_fields = fields

    def get_unseen_from_10_pct(self, row: PitPopulation) -> float:
        return float(row.from_assessment().unseen_from_10_pct()[0])


class PitPopulationDetailSerializer(PitPopulationSerializer):
    forecast = serializers.SerializerMethodField()

    class Meta(PitPopulationSerializer.Meta):
        fields = read_only_fields = [*PitPopulationSerializer.Meta.fields, "forecast"]

    @extend_schema_field(PitForecastSerializer)
    def get_forecast(self, row: PitPopulation) -> dict[str, Any]:
        return row.from_assessment().document()
