from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema_field
from rest_framework import generics, serializers

from corrosion.engine.methods import GROWTH_MODELS
from corrosion.growth.api.sampling import SamplingAttempts, SamplingDiagnostics
from corrosion.growth.models import GrowthChoice
from psim.accounts.permissions import ENGINEERS, VIEWERS
from psim.network.models import Pipeline

_OFFERED = list(GROWTH_MODELS.values())


class GrowthModelSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    source = serializers.CharField()  # type: ignore[assignment]
    description = serializers.CharField()


class GrowthChoiceSerializer(serializers.ModelSerializer[GrowthChoice]):
    model = serializers.ChoiceField(list(GROWTH_MODELS))
    choices = serializers.SerializerMethodField()

    class Meta:
        model = GrowthChoice
        fields = ["model", "choices"]

    @extend_schema_field(GrowthModelSerializer(many=True))
    def get_choices(self, _: GrowthChoice) -> Any:
        return GrowthModelSerializer(_OFFERED, many=True).data


class GrowthChoiceView(generics.RetrieveUpdateAPIView[GrowthChoice]):
    """The growth model that the line is assessed with. Changing it starts an assessment."""

    read_roles = VIEWERS
    write_roles = ENGINEERS
    serializer_class = GrowthChoiceSerializer

    def get_object(self) -> GrowthChoice:
        pipeline = get_object_or_404(Pipeline, pk=self.kwargs["id"])
        return GrowthChoice.objects.filter(pipeline=pipeline).first() or GrowthChoice(pipeline=pipeline)


urlpatterns = [
    path("pipelines/<int:id>/growth-model/", GrowthChoiceView.as_view()),
    path("pipelines/<int:id>/sampling-attempts/", SamplingAttempts.as_view()),
    path("sampling-attempts/<int:id>/diagnostics/", SamplingDiagnostics.as_view()),
]
