from django.db.models import F, QuerySet
from django.db.models.expressions import Combinable
from django.db.models.functions import Round
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter
from rest_framework.serializers import BaseSerializer

from psim.accounts.permissions import ENGINEERS, VIEWERS
from psim.errors import InputError
from psim.web.serializers import validated
from reliability import services
from reliability.api import serializers
from reliability.api.growth import GrowthSerializer
from reliability.models import BULKY, Assessment

_DEPTH_CURVES = ("depth_mean_pct", "depth_low_pct", "depth_high_pct")


def growth_rate(year: int) -> Combinable:
    """Of a result, in millimetres over the year that starts then."""
    return Round((F(f"depth_mean_pct__{year + 1}") - F(f"depth_mean_pct__{year}")) * F("wall_mm") * 100) / 10_000


def asked_year(request: Request, assessment: Assessment) -> int:
    year: int = validated(serializers.YearSerializer, request.query_params).get("year", 0)
    if year > assessment.years:
        raise InputError(f"year: this assessment runs to year {assessment.years}.")
    return year


class AssessmentViewSet(mixins.UpdateModelMixin, viewsets.ReadOnlyModelViewSet[Assessment]):
    """An assessment never changes, except that it can be pinned."""

    read_roles = VIEWERS
    write_roles = ENGINEERS
    http_method_names = ["get", "head", "options", "patch"]
    filterset_fields = ["pipeline", "is_current", "pinned"]

    def get_queryset(self) -> QuerySet[Assessment]:
        return Assessment.objects.defer(*BULKY)

    def get_serializer_class(self) -> type[BaseSerializer[Assessment]]:
        return serializers.AssessmentSummarySerializer if self.action == "list" else serializers.AssessmentSerializer

    def perform_update(self, serializer: BaseSerializer[Assessment]) -> None:
        if serializer.instance and "pinned" in serializer.validated_data:
            services.pin(serializer.instance, serializer.validated_data["pinned"])

    @extend_schema(responses=serializers.FaultTreeSerializer)
    @action(detail=True, url_path="fault-tree")
    def fault_tree(self, request: Request, pk: str) -> Response:
        nodes = self.get_object().fault_tree
        return Response({"top": nodes[0]["id"], "nodes": nodes})

    @extend_schema(responses=GrowthSerializer)
    @action(detail=True)
    def growth(self, request: Request, pk: str) -> Response:
        """What was learned of the line's growth and of its tools, and the active hot spots."""
        return Response(GrowthSerializer(self.get_object().growth).data)

    @extend_schema(responses=serializers.StretchesSerializer)
    @action(detail=True)
    def stretches(self, request: Request, pk: str) -> Response:
        """The line in short stretches, to colour a map with."""
        assessment = self.get_object()
        route = assessment.pipeline.measured_route()
        line = serializers.RouteField().to_representation
        drawn = [
            {**each, "geometry": line(route.between(each["start_m"], each["end_m"]).round(6))}
            for each in assessment.stretches
        ]
        return Response({"stretches": drawn})

    @extend_schema(parameters=[serializers.YearSerializer], responses=serializers.BandSerializer)
    @action(detail=True)
    def band(self, request: Request, pk: str) -> Response:
        assessment = self.get_object()
        year = asked_year(request, assessment)
        columns: dict[str, str | Combinable] = {
            "feature": "feature_id",
            "distance_m": "distance_m",
            "depth_pct": "feature__depth_pct",
            "repaired": "repaired",
            **{name: f"{name}__{year}" for name in (*_DEPTH_CURVES, "annual_pof")},
            "rate_mm_per_year": growth_rate(min(year, assessment.years - 1)),
        }
        rows = list(assessment.results.order_by("distance_m", "feature_id").values_list(*columns.values()))
        band = {name: [row[index] for row in rows] for index, name in enumerate(columns)}
        longitude, latitude = assessment.pipeline.measured_route().locate(band["distance_m"]).round(6).T.tolist()
        return Response({"year": year, "longitude": longitude, "latitude": latitude, **band})


router = SimpleRouter()
router.register("assessments", AssessmentViewSet, basename="assessment")
urlpatterns = router.urls
