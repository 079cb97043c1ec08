import { keepPreviousData, queryOptions, skipToken, useQuery } from "@tanstack/react-query";
import { api, ask, type Schemas } from "./client";

export type AssessmentSummary = Schemas["AssessmentSummary"];
export type Stretch = Schemas["Stretch"];
export type Growth = Schemas["Growth"];
export type HotSpot = Schemas["HotSpot"];

/** The growth model whose fit every assessment carries, whichever one it forecasts with. */
export const DEFAULT_MODEL = "hierarchical";

/**
 * An assessment never changes, so what is fetched stays good. The last one stays on screen until
 * the next has arrived, and is then soon dropped, since a screen may be open for a whole shift.
 */
export const OF_ASSESSMENT = {
  staleTime: Number.POSITIVE_INFINITY,
  gcTime: 30_000,
  placeholderData: keepPreviousData,
} as const;

const at = (id: number) => ({ params: { path: { id } } });

export function useAssessment(id: number | undefined) {
  return useQuery({
    ...OF_ASSESSMENT,
    queryKey: ["assessment", id],
    queryFn: id === undefined ? skipToken : () => ask(api.GET("/api/v1/assessments/{id}/", at(id))),
  });
}

export function useFaultTree(id: number) {
  return useQuery({
    ...OF_ASSESSMENT,
    queryKey: ["assessment", id, "fault tree"],
    queryFn: () => ask(api.GET("/api/v1/assessments/{id}/fault-tree/", at(id))),
  });
}

export function useGrowth(id: number | undefined) {
  return useQuery({
    ...OF_ASSESSMENT,
    queryKey: ["assessment", id, "growth"],
    queryFn:
      id === undefined ? skipToken : () => ask(api.GET("/api/v1/assessments/{id}/growth/", at(id))),
  });
}

export function stretchesQuery(id: number) {
  return queryOptions({
    ...OF_ASSESSMENT,
    queryKey: ["assessment", id, "stretches"],
    queryFn: async () =>
      (await ask(api.GET("/api/v1/assessments/{id}/stretches/", at(id)))).stretches,
  });
}
