from django.core.exceptions import ValidationError
from django.db import models

from psim.accounts.models import Audited
from psim.db import between
from psim.inspections.engine import Surface
from psim.inspections.models import SURFACE_CHOICES
from psim.network.models import LONGEST_M, SAME_PLACE_M
from psim.telemetry.models import Sensor

LOSS_SIGNS = {"wall_loss": 1.0, "wall_thickness": -1.0}
"""The quantities that make a sensor a probe, and what turns each into a loss."""


class Probe(Audited):
    """How a sensor of wall loss or thickness bears on the line's flaws. One with no row takes the defaults."""

    sensor = models.OneToOneField(Sensor, models.CASCADE, primary_key=True, related_name="probe")
    enabled = models.BooleanField(default=True, help_text="If not, it is tracked but changes no forecast.")
    surface = models.CharField(
        max_length=16, choices=SURFACE_CHOICES, default=Surface.UNKNOWN.value, help_text="Unknown is taken as internal."
    )
    start_m = models.FloatField(
        "start (m)",
        null=True,
        blank=True,
        validators=between(0, LONGEST_M),
        help_text="Of the stretch that it speaks for. By default, all that is nearer to it than to another such probe.",
    )
    end_m = models.FloatField("end (m)", null=True, blank=True, validators=between(0, LONGEST_M))
    noise_mm = models.FloatField(
        "noise (mm)",
        null=True,
        blank=True,
        validators=between(0, 10),
        help_text="The least standard deviation to assume of a day's value. By default, what the readings show.",
    )
    readings_from = models.DateField(null=True, blank=True, help_text="Earlier readings are left out.")

    def __str__(self) -> str:
        return f"Probe {self.sensor}"

    @classmethod
    def of(cls, sensor: Sensor) -> "Probe":
        return getattr(sensor, "probe", None) or cls(sensor=sensor)

    @property
    def pipeline_id(self) -> int:
        return self.sensor.pipeline_id

    @property
    def external(self) -> bool:
        return self.surface == Surface.EXTERNAL

    def clean(self) -> None:
        if self.sensor.quantity not in LOSS_SIGNS:
            raise ValidationError("A probe's quantity is wall_loss or wall_thickness.")
        if self.start_m is None or self.end_m is None:
            if self.start_m != self.end_m:
                raise ValidationError("Give both ends of the stretch, or neither.")
            if self.external:
                raise ValidationError("Soil and coating are local, so give an outside probe's stretch.")
        elif self.end_m <= self.start_m:
            raise ValidationError("The stretch must end after it starts.")
        elif self.end_m > (length_m := self.sensor.pipeline.length_m) + SAME_PLACE_M:
            raise ValidationError(f"The stretch ends beyond the end of the line, at {length_m:,.0f} m.")
