import { useQuery } from "@tanstack/react-query";
import { OF_ASSESSMENT } from "@/api/assessments";
import { api, ask, askAll, type Schemas } from "@/api/client";

export type Population = Schemas["PitPopulation"];
export type Forecast = Schemas["PitForecast"];

/** They are stored with each assessment, so a new assessment is the sign to ask again. */
export function usePopulations(id: number, assessment: number) {
  return useQuery({
    ...OF_ASSESSMENT,
    queryKey: ["assessment", assessment, "pit populations"],
    queryFn: () =>
      askAll((query) =>
        api.GET("/api/v1/pipelines/{id}/pit-populations/", { params: { path: { id }, query } }),
      ),
  });
}

export function useForecast(id: number, { number, fingerprint, as_of }: Population) {
  return useQuery({
    staleTime: Number.POSITIVE_INFINITY,
    queryKey: ["pit forecast", id, number, fingerprint, as_of],
    queryFn: async () => {
      const params = { path: { id, number } };
      const path = "/api/v1/pipelines/{id}/pit-populations/{number}/";
      return (await ask(api.GET(path, { params }))).forecast;
    },
  });
}
