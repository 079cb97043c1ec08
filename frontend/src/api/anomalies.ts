import { skipToken, useQuery } from "@tanstack/react-query";
import { OF_ASSESSMENT } from "./assessments";
import { api, ask, type Schemas } from "./client";

export type AnomalyDetail = Schemas["AnomalyDetail"];

export function useAnomaly(id: number, feature: number | undefined, year: number) {
  const get = (feature: number) => {
    const params = { path: { id, feature }, query: { year } };
    return ask(api.GET("/api/v1/assessments/{id}/anomalies/{feature}/", { params }));
  };
  return useQuery({
    ...OF_ASSESSMENT,
    queryKey: ["assessment", id, "anomaly", feature, year],
    queryFn: feature === undefined ? skipToken : () => get(feature),
    // Another year's figures may stand in for a moment, but never another anomaly's.
    placeholderData: (last?: AnomalyDetail) => (last?.feature === feature ? last : undefined),
  });
}

export function useHistory(id: number) {
  return useQuery({
    queryKey: ["history", id],
    queryFn: () => ask(api.GET("/api/v1/features/{id}/history/", { params: { path: { id } } })),
  });
}
