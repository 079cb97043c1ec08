from typing import Any

from rest_framework import serializers

from corrosion.probes.models import Probe
from corrosion.probes.report import DEEPEST_LISTED
from corrosion.probes.services import save_probe
from psim.inspections.models import Feature
from psim.telemetry.api.serializers import SensorSerializer
from psim.telemetry.models import Sensor
from psim.web.serializers import CleanedSerializer


class ProbeSettingsSerializer(CleanedSerializer):
    class Meta:
        model = Probe
        exclude = ["sensor"]

    def get_attribute(self, instance: Sensor) -> Probe:
        return Probe.of(instance)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        return attrs  # the rules need the sensor, so `save_probe` applies them


class ProbeSerializer(SensorSerializer):
    """A sensor of wall loss or wall thickness, with its settings. Its id is the sensor's."""

    settings = ProbeSettingsSerializer(required=False)

    class Meta(SensorSerializer.Meta):
        fields = [*SensorSerializer.Meta.fields, "settings"]

    def create(self, validated_data: dict[str, Any]) -> Sensor:
        return self.update(Sensor(), validated_data)

    def update(self, instance: Sensor, validated_data: dict[str, Any]) -> Sensor:
        settings = validated_data.pop("settings", {})
        for name, value in validated_data.items():
            setattr(instance, name, value)
        return save_probe(instance, settings)


class ProbeFindingSerializer(serializers.Serializer[Any]):
    first_date = serializers.DateField()
    last_date = serializers.DateField(help_text="Of the last reading that counts.")
    noise_mm = serializers.FloatField(help_text="The standard deviation of a day's value.")
    spikes = serializers.IntegerField(help_text="Days left out.")
    resets = serializers.IntegerField(help_text="Times that it was taken to be replaced or reset.")
    exponent = serializers.FloatField(help_text="Of the power law.")
    rate_mm_per_year = serializers.FloatField(help_text="The latest.")
    rate_low_mm_per_year = serializers.FloatField(help_text="5%.")
    rate_high_mm_per_year = serializers.FloatField(help_text="95%.")
    baseline_mm_per_year = serializers.FloatField(allow_null=True)
    baseline_before_run = serializers.BooleanField(help_text="If not, the baseline is that of its first months.")
    since_run_mm_per_year = serializers.FloatField(allow_null=True, help_text="The mean, given 30 days.")
    factor = serializers.FloatField(allow_null=True, help_text="On the future rate of a flaw that grew as it did.")
    faster = serializers.BooleanField(help_text="The latest rate is clearly above the baseline.")


class ProbeDaySerializer(serializers.Serializer[Any]):
    time = serializers.DateTimeField()
    loss_mm = serializers.FloatField(help_text="The day's median, from the start of the readings.")


class ProbeStepSerializer(serializers.Serializer[Any]):
    time = serializers.DateTimeField()
    forecast = serializers.BooleanField(help_text="Beyond the readings, at the latest rate.")
    loss_mm = serializers.FloatField()
    loss_low_mm = serializers.FloatField(help_text="5%.")
    loss_high_mm = serializers.FloatField(help_text="95%.")
    rate_mm_per_year = serializers.FloatField(allow_null=True, help_text="Null until the readings show a rate.")
    rate_low_mm_per_year = serializers.FloatField(allow_null=True)
    rate_high_mm_per_year = serializers.FloatField(allow_null=True)


class ProbeExampleSerializer(serializers.Serializer[Any]):
    own_mm_per_year = serializers.FloatField(help_text="A flaw's rate at the run.")
    future_mm_per_year = serializers.FloatField(help_text="Its rate from now on.")
    grown_mm = serializers.FloatField(help_text="Its growth from the run to today.")


class ProbeFlawSerializer(serializers.ModelSerializer[Feature]):
    class Meta:
        model = Feature
        fields = ["id", "row", "distance_m", "depth_pct", "length_mm"]


class ProbeTrackSerializer(serializers.Serializer[Any]):
    start_m = serializers.FloatField(help_text="Of the stretch that it speaks for, entered or by default.")
    end_m = serializers.FloatField()
    external = serializers.BooleanField()
    run_date = serializers.DateField(allow_null=True, help_text="Of the newest run in that stretch.")
    finding = ProbeFindingSerializer(allow_null=True, help_text="Null if the readings show no rate.")
    warnings = serializers.ListField(child=serializers.CharField())
    days = ProbeDaySerializer(many=True)
    steps = ProbeStepSerializer(many=True)
    examples = ProbeExampleSerializer(many=True)
    flaw_count = serializers.IntegerField(help_text="That run's metal loss in its stretch and on its surface.")
    flaws = ProbeFlawSerializer(many=True, help_text=f"The {DEEPEST_LISTED} deepest of them.")
