from dataclasses import asdict
from typing import Any

import django_filters
from django.db import transaction
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter
from rest_framework.views import APIView

from corrosion.engine.walls import forecast_fan
from corrosion.walls.api import serializers
from corrosion.walls.importing import open_upload, read_new
from corrosion.walls.models import WallPoint, WallReading
from corrosion.walls.report import point_document
from corrosion.walls.services import assess_pipeline
from psim.accounts.permissions import ENGINEERS, VIEWERS
from psim.digs.engine import Logbook, Question
from psim.errors import InputError
from psim.jobs.api import JobSerializer, accepted
from psim.jobs.services import enqueue
from psim.network.models import Pipeline
from psim.uploads.models import Upload
from psim.web.serializers import validated


class WallPointViewSet(viewsets.ModelViewSet[WallPoint]):
    """Deleting a point deletes its readings."""

    read_roles = VIEWERS
    write_roles = ENGINEERS
    queryset = WallPoint.objects.all()
    serializer_class = serializers.WallPointSerializer
    filterset_fields = ["pipeline"]

    @extend_schema(responses=serializers.WallForecastSerializer)
    @action(detail=True)
    def forecast(self, request: Request, pk: str) -> Response:
        """The true wall, from the last reading until somewhat after it is likely to reach the minimum."""
        point = self.get_object()
        assessment, points = assess_pipeline(point.pipeline)
        outlook = next(each.outlook for each in points if each.point.pk == point.pk)
        return Response(serializers.WallForecastSerializer(forecast_fan(outlook, assessment.as_of)).data)


class WallReadingFilter(django_filters.FilterSet):
    pipeline = django_filters.ModelChoiceFilter("point__pipeline", queryset=Pipeline.objects.all())
    point = django_filters.ModelChoiceFilter(queryset=WallPoint.objects.all())


class WallReadingViewSet(viewsets.ModelViewSet[WallReading]):
    read_roles = VIEWERS
    write_roles = ENGINEERS
    queryset = WallReading.objects.prefetch_related("upload")
    serializer_class = serializers.WallReadingSerializer
    filterset_class = WallReadingFilter


class WallAssessment(APIView):
    read_roles = VIEWERS

    @extend_schema(responses=serializers.WallAssessmentSerializer)
    def get(self, request: Request, id: int) -> Response:
        """The remaining life of each monitoring point, from the readings as they stand, and the fits."""
        assessment, points = assess_pipeline(get_object_or_404(Pipeline, pk=id))
        documents = [
            point_document(each.outlook)
            | {"id": each.point.pk, "distance_m": each.point.distance_m, **vars(each.limits)}
            | {"warnings": [*each.limits.warnings, *each.outlook.warnings]}
            for each in points
        ]
        return Response(serializers.WallAssessmentSerializer(vars(assessment) | {"points": documents}).data)


def _column(book: Logbook, name: str) -> dict[str, Any]:
    field, source = book.fields[name], book.sources.get(name)
    header, unit = (source.column.header, source.unit) if source else ("", "")
    return {"field": name, "label": field.label, "units": field.units, "header": header, "unit": unit}


class WallPreview(APIView):
    write_roles = ENGINEERS

    @extend_schema(request=serializers.WallImportSerializer, responses=serializers.WallPreviewSerializer)
    def post(self, request: Request) -> Response:
        """How an uploaded file of wall readings would be read. Nothing is stored."""
        asked = validated(serializers.WallImportSerializer, request.data)
        book = open_upload(asked["upload"], asked["answers"])
        found: dict[str, Any]
        try:
            found = {"problem": None, "points": read_new(asked["pipeline"], book, asked["answers"])}
        except InputError as error:
            field = error.field if isinstance(error, Question) else ""
            found = {"problem": {"detail": str(error), "field": field}, "points": []}
        found |= {"sheet": book.table.sheet.name, "sheets": book.sheets, "headers": book.table.headers}
        found |= {"columns": [_column(book, name) for name in book.fields], "warnings": book.warnings}
        return Response(serializers.WallPreviewSerializer(found).data)


class WallImport(APIView):
    write_roles = ENGINEERS

    @extend_schema(request=serializers.WallImportSerializer, responses={202: JobSerializer})
    def post(self, request: Request) -> Response:
        """Import wall readings, and any points that are new, as a job."""
        asked = validated(serializers.WallImportSerializer, request.data)
        parameters = {"upload": asked["upload"].pk, "answers": asdict(asked["answers"])}
        title = f"Import {asked['upload'].name}"
        return accepted(enqueue("import_wall_readings", title, pipeline=asked["pipeline"], parameters=parameters))


class RemoveWallFile(APIView):
    write_roles = ENGINEERS

    @extend_schema(responses={204: None})
    def delete(self, request: Request, upload: int) -> Response:
        """Remove every wall reading that came from one upload. The points and the file are kept."""
        with transaction.atomic():
            WallReading.objects.filter(upload=get_object_or_404(Upload, pk=upload)).delete()
        return Response(status=204)


router = SimpleRouter()
router.register("wall-points", WallPointViewSet)
router.register("wall-readings", WallReadingViewSet)
urlpatterns = [
    *router.urls,
    path("pipelines/<int:id>/wall-assessment/", WallAssessment.as_view()),
    path("wall-previews/", WallPreview.as_view()),
    path("wall-imports/", WallImport.as_view()),
    path("wall-imports/<int:upload>/", RemoveWallFile.as_view()),
]
