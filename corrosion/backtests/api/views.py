from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from corrosion.backtests import services
from corrosion.backtests.api import serializers
from corrosion.backtests.comparison import forecasts_by_family
from corrosion.backtests.models import CallForecast
from psim.accounts.permissions import ENGINEERS, VIEWERS
from psim.inspections.models import Feature
from psim.jobs.api import JobSerializer, accepted
from psim.network.models import Pipeline
from psim.web.serializers import validated


class BacktestView(APIView):
    read_roles = VIEWERS
    write_roles = ENGINEERS

    @extend_schema(responses=serializers.BacktestStateSerializer)
    def get(self, request: Request, id: int) -> Response:
        """The latest backtest, if there is one, and whether another can be made."""
        state = services.backtest_state(get_object_or_404(Pipeline, pk=id))
        return Response(serializers.BacktestStateSerializer(state).data)

    @extend_schema(request=None, responses={202: JobSerializer})
    def post(self, request: Request, id: int) -> Response:
        """Hide the last run, and forecast its calls by every growth method."""
        return accepted(services.request_backtest(get_object_or_404(Pipeline, pk=id)))


class BacktestCalls(APIView):
    read_roles = VIEWERS

    @extend_schema(
        parameters=[serializers.BacktestCallsQuestionSerializer], responses=serializers.BacktestCallsSerializer
    )
    def get(self, request: Request, id: int) -> Response:
        """The hidden calls, beside one method's forecasts of them."""
        method = validated(serializers.BacktestCallsQuestionSerializer, request.query_params)["method"]
        stored = CallForecast.objects.select_related("backtest")
        forecast = get_object_or_404(stored, backtest__pipeline=id, method=method)
        return Response(serializers.BacktestCallsSerializer(forecast).data)


class FamilyForecasts(APIView):
    read_roles = VIEWERS

    @extend_schema(
        parameters=[serializers.FamilyForecastsQuestionSerializer], responses=serializers.FamilyForecastsSerializer
    )
    def get(self, request: Request, id: int) -> Response:
        """This flaw's true depth, year by year, by each of the families that can be compared with the default."""
        years = validated(serializers.FamilyForecastsQuestionSerializer, request.query_params)["years"]
        forecasts = forecasts_by_family(get_object_or_404(Feature, pk=id), years)
        return Response(serializers.FamilyForecastsSerializer(forecasts).data)


urlpatterns = [
    path("pipelines/<int:id>/backtest/", BacktestView.as_view()),
    path("pipelines/<int:id>/backtest/calls/", BacktestCalls.as_view()),
    path("features/<int:id>/forecasts/", FamilyForecasts.as_view()),
]
