import { useQuery } from "@tanstack/react-query";
import { OF_ASSESSMENT } from "@/api/assessments";
import { api, ask, type Schemas } from "@/api/client";
import type { paths } from "@/api/schema";

export type Band = Schemas["Band"];
export type Anomaly = Schemas["Anomaly"];
export type AnomalyQuery = NonNullable<
  paths["/api/v1/assessments/{id}/anomalies/"]["get"]["parameters"]["query"]
>;

export function useBand(id: number, year: number) {
  const params = { path: { id }, query: { year } };
  return useQuery({
    ...OF_ASSESSMENT,
    queryKey: ["assessment", id, "band", year],
    queryFn: () => ask(api.GET("/api/v1/assessments/{id}/band/", { params })),
    // Comparing 100,000 values to the last ones costs more than drawing them.
    structuralSharing: false,
  });
}

export function useAnomalies(id: number, query: AnomalyQuery) {
  const params = { path: { id }, query };
  return useQuery({
    ...OF_ASSESSMENT,
    queryKey: ["assessment", id, "anomalies", query],
    queryFn: () => ask(api.GET("/api/v1/assessments/{id}/anomalies/", { params })),
  });
}
