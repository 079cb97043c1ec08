from typing import Any

from rest_framework import serializers

from optimization.models import ACTION_CHOICES, RULE_CHOICES, ActionSet
from psim.inspections.models import REPAIR_CHOICES, SURFACE_CHOICES
from psim.jobs.api import JobSerializer
from reliability.api.growth import AnomalyGrowthSerializer
from reliability.api.serializers import ANNUAL, CUMULATIVE, AssessmentSummarySerializer, curve


class _ActionFields(serializers.Serializer[Any]):
    feature = serializers.IntegerField(help_text="The anomaly's id, the same in every assessment.")
    row = serializers.IntegerField(help_text="In the tally, as a spreadsheet shows it.")
    distance_m = serializers.FloatField()
    joint = serializers.CharField(allow_blank=True)
    surface = serializers.ChoiceField(SURFACE_CHOICES)
    clock_deg = serializers.FloatField(allow_null=True)
    depth_pct = serializers.FloatField(help_text="As reported.")
    length_mm = serializers.FloatField()
    not_seen = serializers.BooleanField(help_text="The newest run missed it. Its row is of an earlier run.")
    coming_year = serializers.ChoiceField(ACTION_CHOICES, help_text="What the coming year needs.")
    kind = serializers.ChoiceField(ACTION_CHOICES, help_text="The next thing to do, however far off.")
    due = serializers.DateField(allow_null=True, help_text="Of the next thing to do. A past date is overdue.")
    rule = serializers.ChoiceField(RULE_CHOICES, help_text="`burst_pressure` and `depth` mean a repair at once.")
    reason = serializers.CharField()
    repair_due = serializers.DateField(allow_null=True, help_text="When it will need repair, if within the forecast.")


class ActionSerializer(_ActionFields):
    pipeline = serializers.IntegerField()
    pipeline_name = serializers.CharField()
    simulated = serializers.BooleanField()
    assessment = serializers.IntegerField()
    annual_pof = serializers.FloatField(help_text="In the coming year.")


class AnomalySerializer(_ActionFields):
    """The forecast's values are those of the year asked for."""

    width_mm = serializers.FloatField(allow_null=True)
    wall_mm = serializers.FloatField()
    maop_mpa = serializers.FloatField()
    depth_tolerance_pct = serializers.FloatField()
    b31g_mpa = serializers.FloatField(help_text="Burst pressure at the reported size.")
    modified_b31g_mpa = serializers.FloatField(help_text="Burst pressure at the reported size.")
    with_tolerance_mpa = serializers.FloatField(help_text="Modified B31G, with the tool's tolerances added.")
    vendor_modified_b31g_mpa = serializers.FloatField(allow_null=True)
    vendor_effective_area_mpa = serializers.FloatField(allow_null=True)
    out_of_range = serializers.BooleanField(help_text="Too deep for the burst methods.")
    repair = serializers.ChoiceField(REPAIR_CHOICES, allow_null=True, help_text="The repair that covers it.")
    repaired = serializers.BooleanField(help_text="That repair restores its strength.")
    comment = serializers.CharField(allow_blank=True)
    depth_mean_pct = serializers.FloatField(help_text="True depth.")
    depth_low_pct = serializers.FloatField(help_text="The 5% point.")
    depth_high_pct = serializers.FloatField(help_text="The 95% point.")
    rate_mm_per_year = serializers.FloatField(
        help_text="The mean growth in depth over the coming year, whatever the year."
    )
    pof = serializers.FloatField(help_text="Cumulative.")
    annual_pof = serializers.FloatField(help_text="In the year that starts then, given survival.")


class CurvesSerializer(serializers.Serializer[Any]):
    depth_mean_pct = curve()
    depth_sd_pct = curve()
    depth_low_pct = curve()
    depth_high_pct = curve()
    grown_length_mm = curve("If its depth follows the 95% point.")
    pof = curve(CUMULATIVE)
    annual_pof = curve(ANNUAL)


class AnomalyDetailSerializer(AnomalySerializer):
    run_date = serializers.DateField()
    inspect_limit_on = serializers.DateField(
        allow_null=True, help_text="When its annual probability passes the limit to inspect, whatever its action."
    )
    repair_limit_on = serializers.DateField(allow_null=True, help_text="The same, for the limit to repair.")
    curves = CurvesSerializer()
    growth = AnomalyGrowthSerializer()


class LimitsSerializer(serializers.Serializer[Any]):
    repair_above = serializers.FloatField(help_text="An anomaly's annual probability.")
    inspect_above = serializers.FloatField()
    least_burst_over_maop = serializers.FloatField()
    deepest_pct = serializers.FloatField()


class ActionSetSerializer(serializers.ModelSerializer[ActionSet]):
    limits = LimitsSerializer()

    class Meta:
        model = ActionSet
        fields = ["repair_count", "immediate_count", "inspect_count", "next_due", "limits"]


class PipelineStatusSerializer(serializers.Serializer[Any]):
    pipeline = serializers.IntegerField(source="pipeline.pk")
    name = serializers.CharField(source="pipeline.name")
    simulated = serializers.BooleanField(source="pipeline.simulated")
    length_m = serializers.FloatField(source="pipeline.length_m")
    assessment = AssessmentSummarySerializer(allow_null=True, help_text="The current one.")
    actions = ActionSetSerializer(allow_null=True)
    last_run_date = serializers.DateField(allow_null=True)
    sensor_count = serializers.IntegerField()
    stale_sensor_count = serializers.IntegerField()
    last_reading_at = serializers.DateTimeField(allow_null=True)
    active_job = JobSerializer(allow_null=True, help_text="With a live feed, an automatic one is nearly always queued.")
    failed_job = JobSerializer(allow_null=True, help_text="The last attempt to assess, if it failed.")
