from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from corrosion.engine.sampling import SamplingSettings
from corrosion.engine.sampling.run import LEAST_DRAWS
from corrosion.growth.models import SamplingAttempt
from corrosion.growth.sampling import current_fingerprint, request_sampling
from psim.accounts.permissions import ENGINEERS, VIEWERS
from psim.jobs.api import JobSerializer, accepted
from psim.network.models import Pipeline
from psim.web.serializers import validated


class SamplingOrderSerializer(serializers.Serializer[Any]):
    most_draws = serializers.IntegerField(
        min_value=LEAST_DRAWS,
        max_value=20_000,
        default=SamplingSettings.most_draws,
        help_text="For each chain. Sampling stops sooner if the chains converge.",
    )


class SamplingEstimateSerializer(serializers.Serializer[Any]):
    mean = serializers.FloatField()
    sd = serializers.FloatField()
    low = serializers.FloatField(help_text="The 5th percentile.")
    high = serializers.FloatField(help_text="The 95th percentile.")


class SampledParameterSerializer(serializers.Serializer[Any]):
    key = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    sampled = SamplingEstimateSerializer()
    fast = SamplingEstimateSerializer()
    gap_sds = serializers.FloatField(allow_null=True, help_text="Fast mean less sampled mean, over the sampled sd.")
    r_hat = serializers.FloatField(allow_null=True, help_text="Null where the chains never moved.")
    bulk_ess = serializers.FloatField()
    tail_ess = serializers.FloatField()
    converged = serializers.BooleanField()
    traces = serializers.ListField(child=serializers.ListField(child=serializers.FloatField()), help_text="By chain.")


class SamplingAttemptSerializer(serializers.ModelSerializer[SamplingAttempt]):
    outdated = serializers.SerializerMethodField(help_text="The data has changed since, so no assessment uses it.")

    class Meta:
        model = SamplingAttempt
        exclude = ["fingerprint", "trace_step", "parameters"]

    def get_outdated(self, attempt: SamplingAttempt) -> bool:
        # Loading a line's data takes a while, so a list does it once.
        if "fingerprint" not in self.context:
            self.context["fingerprint"] = current_fingerprint(attempt.pipeline)
        return bool(attempt.fingerprint != self.context["fingerprint"])


class SamplingDiagnosticsSerializer(serializers.ModelSerializer[SamplingAttempt]):
    parameters = SampledParameterSerializer(many=True)

    class Meta:
        model = SamplingAttempt
        fields = ["trace_step", "parameters"]


class SamplingAttempts(generics.ListAPIView[SamplingAttempt]):
    """Runs of the full growth model, newest first."""

    read_roles = VIEWERS
    write_roles = ENGINEERS
    serializer_class = SamplingAttemptSerializer
    queryset = SamplingAttempt.objects.none()

    def get_queryset(self) -> QuerySet[SamplingAttempt]:
        pipeline = get_object_or_404(Pipeline, pk=self.kwargs["id"])
        return SamplingAttempt.objects.filter(pipeline=pipeline).defer("parameters")

    @extend_schema(request=SamplingOrderSerializer, responses={202: JobSerializer})
    def post(self, request: Request, id: int) -> Response:
        """Sample the full model, which takes minutes. If it converges, the line is assessed with it."""
        pipeline = get_object_or_404(Pipeline, pk=id)
        return accepted(request_sampling(pipeline, **validated(SamplingOrderSerializer, request.data)))


class SamplingDiagnostics(generics.RetrieveAPIView[SamplingAttempt]):
    """Each shared parameter's diagnostics and traces, with its estimate beside the fast path's."""

    read_roles = VIEWERS
    serializer_class = SamplingDiagnosticsSerializer
    queryset = SamplingAttempt.objects.all()
    lookup_field = "id"
