from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter

from corrosion.probes.api import serializers
from corrosion.probes.models import LOSS_SIGNS
from corrosion.probes.report import report
from corrosion.probes.services import probe_effect
from psim.accounts.permissions import ENGINEERS, VIEWERS
from psim.telemetry.history import with_latest
from psim.telemetry.models import Sensor


class ProbeViewSet(mixins.CreateModelMixin, mixins.UpdateModelMixin, viewsets.ReadOnlyModelViewSet[Sensor]):
    """The sensors of wall loss and wall thickness. To remove one with its readings, delete its sensor."""

    read_roles = VIEWERS
    write_roles = ENGINEERS
    queryset = with_latest(Sensor.objects.filter(quantity__in=LOSS_SIGNS).select_related("probe"))
    serializer_class = serializers.ProbeSerializer
    filterset_fields = ["pipeline", "tag"]

    @extend_schema(responses=serializers.ProbeTrackSerializer)
    @action(detail=True)
    def track(self, request: Request, pk: str) -> Response:
        """Its filtered loss and rate, and what they do to the flaws that it speaks for."""
        now = timezone.now()
        return Response(serializers.ProbeTrackSerializer(report(probe_effect(self.get_object(), now), now)).data)


router = SimpleRouter()
router.register("probes", ProbeViewSet, basename="probe")
urlpatterns = router.urls
