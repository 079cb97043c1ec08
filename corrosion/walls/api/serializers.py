from typing import Any

from rest_framework import serializers

from corrosion.engine.walls import Answers
from corrosion.walls.models import WallPoint, WallReading
from psim.digs.api.serializers import FieldColumnSerializer, FieldProblemSerializer
from psim.network.models import Pipeline
from psim.uploads.models import Upload
from psim.web.serializers import CleanedSerializer


def _numbers(**options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.FloatField(), **options)


def _texts() -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField())


class WallPointSerializer(CleanedSerializer):
    class Meta:
        model = WallPoint
        fields = ["id", "pipeline", "name", "distance_m", "nominal_mm", "minimum_mm"]


class WallReadingSerializer(CleanedSerializer):
    file_name = serializers.CharField(source="upload.name", read_only=True, allow_null=True)

    class Meta:
        model = WallReading
        fields = ["id", "point", "date", "thickness_mm", "excluded", "comment", "upload", "file_name", "row"]
        read_only_fields = ["upload", "row"]
        validators: list[Any] = []  # the model's own check of the date says what to do


class WallImportSerializer(serializers.Serializer[Any]):
    pipeline = serializers.PrimaryKeyRelatedField(queryset=Pipeline.objects.all())
    upload = serializers.PrimaryKeyRelatedField(queryset=Upload.objects.all())
    sheet = serializers.CharField(required=False, allow_blank=True, help_text="By default, the likeliest.")
    columns = serializers.DictField(
        child=serializers.CharField(max_length=500), required=False, help_text="Field to `HEADER[:UNIT]` or `none`."
    )
    unit = serializers.CharField(
        required=False, allow_blank=True, help_text="Of walls that state none: `mm`, `in` or `mils`."
    )
    date_order = serializers.CharField(required=False, allow_blank=True, help_text="`day first` or `month first`.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        return {"pipeline": attrs.pop("pipeline"), "upload": attrs.pop("upload"), "answers": Answers(**attrs)}


class ReadWallSerializer(serializers.Serializer[Any]):
    row = serializers.IntegerField()
    date = serializers.DateField()
    thickness_mm = serializers.FloatField()


class ReadWallPointSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    distance_m = serializers.FloatField(allow_null=True)
    nominal_mm = serializers.FloatField(allow_null=True)
    minimum_mm = serializers.FloatField(allow_null=True)
    readings = ReadWallSerializer(many=True, help_text="Those not yet on record, oldest first.")


class WallPreviewSerializer(serializers.Serializer[Any]):
    sheet = serializers.CharField()
    sheets = _texts()
    headers = _texts()
    columns = FieldColumnSerializer(many=True)
    problem = FieldProblemSerializer(allow_null=True, help_text="While there is one, the file can't be imported.")
    warnings = _texts()
    points = ReadWallPointSerializer(many=True)


class WallLifeSerializer(serializers.Serializer[Any]):
    rate_mm_per_year = serializers.FloatField(help_text="The median. Low and high bound its 90% interval.")
    rate_low_mm_per_year = serializers.FloatField()
    rate_high_mm_per_year = serializers.FloatField()
    early_date = serializers.DateField(allow_null=True, help_text="The 5% quantile. Null is over a century away.")
    median_date = serializers.DateField(allow_null=True)
    late_date = serializers.DateField(allow_null=True, help_text="The 95% quantile.")
    probability = _numbers(help_text="Cumulative, of the wall being under the minimum, at each of `years`.")


class WallOutlookSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    name = serializers.CharField()
    distance_m = serializers.FloatField(allow_null=True)
    nominal_mm = serializers.FloatField()
    nominal_source = serializers.CharField(help_text="`entered`, or `default` where it is the segment's.")
    minimum_mm = serializers.FloatField()
    minimum_source = serializers.CharField(help_text="`entered` or `default`.")
    minimum_note = serializers.CharField(help_text="How a default was worked out.")
    reading_count = serializers.IntegerField(help_text="Without those that are excluded.")
    last_date = serializers.DateField(allow_null=True)
    last_mm = serializers.FloatField(allow_null=True)
    at_minimum = serializers.BooleanField(help_text="The last reading is at or under the minimum.")
    short_term_mm_per_year = serializers.FloatField(allow_null=True, help_text="From the last two readings.")
    long_term_mm_per_year = serializers.FloatField(allow_null=True, help_text="From the first and the last.")
    life = WallLifeSerializer(allow_null=True, help_text="If null, a warning says why.")
    warnings = _texts()


class StationaryWallFitSerializer(serializers.Serializer[Any]):
    shape_per_year = serializers.FloatField()
    rate_per_mm = serializers.FloatField()
    mean_mm_per_year = serializers.FloatField()
    log_likelihood = serializers.FloatField()
    ks_statistic = serializers.FloatField()
    ks_p = serializers.FloatField(help_text="With the parameters taken as known.")
    ks_p_refitted = serializers.FloatField(help_text="Allowing for their having been fitted.")


class RandomEffectsWallFitSerializer(serializers.Serializer[Any]):
    shapes_per_year = _numbers(help_text="For each interval, where all points share them, or else one.")
    k = serializers.FloatField(allow_null=True, help_text="Null is infinite: the points are alike.")
    lambda_mm = serializers.FloatField(allow_null=True)
    mean_rate_per_mm = serializers.FloatField()
    log_likelihood = serializers.FloatField()


class WallFitSerializer(serializers.Serializer[Any]):
    intervals = serializers.IntegerField()
    not_thinner = serializers.IntegerField(help_text="Intervals in which the wall seems to stay the same or grow.")
    scatter_mm = serializers.FloatField(help_text="The standard deviation of a reading's error, as estimated.")
    resolution_mm = serializers.FloatField(help_text="The step to which the readings are rounded, or 0.")
    shape_per_year = serializers.FloatField(help_text="Of the forecast's gamma process.")
    stationary = StationaryWallFitSerializer(allow_null=True)
    random_effects = RandomEffectsWallFitSerializer(allow_null=True)
    fitted_shares = _numbers(help_text="Each loss's place in the stationary fit. Uniform, if that is right.")


class WallAssessmentSerializer(serializers.Serializer[Any]):
    as_of = serializers.DateField(help_text="Today.")
    years = serializers.ListField(child=serializers.IntegerField())
    points = WallOutlookSerializer(many=True)
    fit = WallFitSerializer(allow_null=True)
    warnings = _texts()


class WallForecastSerializer(serializers.Serializer[Any]):
    dates = serializers.ListField(child=serializers.DateField(), help_text="Empty where the point has no life.")
    low_mm = _numbers(help_text="With `high_mm`, the 90% interval of the true wall.")
    median_mm = _numbers()
    high_mm = _numbers()
