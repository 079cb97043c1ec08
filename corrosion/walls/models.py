from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone

from corrosion.engine.walls.points import MOST_OVER_NOMINAL, THICKEST_MM
from psim.accounts.models import Audited
from psim.db import between
from psim.network.models import LONGEST_M, SAME_PLACE_M, Pipeline
from psim.uploads.models import Upload


class WallPoint(Audited):
    """A spot whose wall is measured again and again."""

    pipeline = models.ForeignKey(Pipeline, models.CASCADE, related_name="wall_points")
    name = models.CharField(max_length=200)
    distance_m = models.FloatField(null=True, blank=True, validators=between(0, LONGEST_M), help_text="Along the line.")
    nominal_mm = models.FloatField(
        null=True, blank=True, validators=between(1, THICKEST_MM), help_text="If null, the segment's."
    )
    minimum_mm = models.FloatField(
        null=True,
        blank=True,
        validators=between(0.1, THICKEST_MM),
        help_text="The least allowable wall. If null, that which the segment's MAOP and design factor call for.",
    )

    class Meta:
        ordering = ["pipeline_id", "distance_m", "name"]
        constraints = [models.UniqueConstraint("pipeline", Lower("name"), name="wall_point_named_once")]

    def __str__(self) -> str:
        return self.name

    def clean(self) -> None:
        if WallPoint.objects.filter(pipeline=self.pipeline, name__iexact=self.name).exclude(pk=self.pk).exists():
            raise ValidationError({"name": "The pipeline already has a point of this name."})
        if self.distance_m and self.distance_m > self.pipeline.length_m + SAME_PLACE_M:
            raise ValidationError({"distance_m": f"The line ends before this, at {self.pipeline.length_m:,.0f} m."})
        if self.minimum_mm and self.nominal_mm and self.minimum_mm > self.nominal_mm:
            raise ValidationError({"minimum_mm": "This is more than the nominal wall."})


class WallReading(Audited):
    point = models.ForeignKey(WallPoint, models.CASCADE, related_name="readings")
    date = models.DateField()
    thickness_mm = models.FloatField(validators=between(0.001, THICKEST_MM))
    excluded = models.BooleanField(default=False, help_text="Kept on record, but left out of the fit and the forecast.")
    comment = models.TextField(blank=True)
    upload = models.ForeignKey(Upload, models.PROTECT, null=True, blank=True, related_name="+")
    row = models.PositiveIntegerField(null=True, blank=True, help_text="In the uploaded file.")

    class Meta:
        ordering = ["point_id", "date"]
        constraints = [
            models.UniqueConstraint(fields=["point", "date"], name="one_wall_reading_a_day"),
            models.CheckConstraint(condition=models.Q(thickness_mm__gt=0), name="wall_reading_is_positive"),
        ]

    def __str__(self) -> str:
        return f"{self.point} on {self.date}"

    def clean(self) -> None:
        if not self.date.year >= 1900 or self.date > timezone.now().date():
            raise ValidationError({"date": "This must be from 1900 to today."})
        if self.point.readings.filter(date=self.date).exclude(pk=self.pk).exists():
            raise ValidationError({"date": "The point already has a reading on this date. Correct that one."})
        nominal_mm = self.point.nominal_mm
        if nominal_mm and not self.excluded and self.thickness_mm > MOST_OVER_NOMINAL * nominal_mm:
            raise ValidationError({"thickness_mm": f"This is far over the point's nominal wall of {nominal_mm:g} mm."})
