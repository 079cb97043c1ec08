import { skipToken, useQuery } from "@tanstack/react-query";
import type { AnomalyDetail } from "@/api/anomalies";
import type { AssessmentSummary } from "@/api/assessments";
import { api, ask, type Schemas } from "@/api/client";
import { decimalYear } from "@/lib/time";
import type { Forecast } from "./compare";

const MOST_YEARS = 100;

const fromFamily = (family: Schemas["FamilyForecast"]): Forecast => ({
  ...family,
  years: family.dates.map(decimalYear),
});

export function assessedForecast({ curves, growth }: AnomalyDetail, asOf: string): Forecast {
  return {
    name: "assessed",
    label: growth.model,
    description: "What this assessment uses.",
    years: curves.depth_mean_pct.map((_, ahead) => decimalYear(asOf) + ahead),
    mean_pct: curves.depth_mean_pct,
    low_pct: curves.depth_low_pct,
    high_pct: curves.depth_high_pct,
  };
}

/** The other families' forecasts, to the end of the assessment's. They take a while, so only if wanted. */
export function useFamilies(
  anomaly: AnomalyDetail,
  assessment: AssessmentSummary,
  wanted: boolean,
) {
  const since = decimalYear(assessment.as_of) - decimalYear(anomaly.run_date);
  const years = Math.min(MOST_YEARS, Math.ceil(since) + assessment.years + 1);
  const params = { path: { id: anomaly.feature }, query: { years } };
  const get = async () => {
    const { methods, warnings } = await ask(
      api.GET("/api/v1/features/{id}/forecasts/", { params }),
    );
    return { forecasts: methods.map(fromFamily), warnings };
  };
  return useQuery({
    // A live feed makes new assessments all day, but only the calls and repairs change these.
    queryKey: ["families", params, anomaly.growth.calls, anomaly.growth.dig, anomaly.repair],
    queryFn: wanted ? get : skipToken,
  });
}

export type Families = ReturnType<typeof useFamilies>;
