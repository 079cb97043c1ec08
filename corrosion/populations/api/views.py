from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework import generics

from corrosion.populations.api.serializers import PitPopulationDetailSerializer, PitPopulationSerializer
from corrosion.populations.models import PitPopulation
from psim.accounts.permissions import VIEWERS
from psim.network.models import Pipeline


class _OfPipeline(generics.GenericAPIView[PitPopulation]):
    read_roles = VIEWERS
    queryset = PitPopulation.objects.none()
    filter_backends = ()

    def get_queryset(self) -> QuerySet[PitPopulation]:
        pipeline = get_object_or_404(Pipeline, pk=self.kwargs["id"])
        return PitPopulation.objects.filter(run__pipeline=pipeline).select_related("run")


class PitPopulationsView(_OfPipeline, generics.ListAPIView[PitPopulation]):
    """The line's inspected stretches, as of its current assessment."""

    serializer_class = PitPopulationSerializer


class PitPopulationView(_OfPipeline, generics.RetrieveAPIView[PitPopulation]):
    """One stretch, with the number and depths of its pits by year."""

    serializer_class = PitPopulationDetailSerializer
    lookup_field = "number"


urlpatterns = [
    path("pipelines/<int:id>/pit-populations/", PitPopulationsView.as_view()),
    path("pipelines/<int:id>/pit-populations/<int:number>/", PitPopulationView.as_view()),
]
