import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { api, ask, type Schemas } from "@/api/client";
import { isActive, type Job } from "@/api/jobs";

export type Attempt = Schemas["SamplingAttempt"];
export type Parameter = Schemas["SampledParameter"];

/** The oldest that is unfinished, or else the newest. */
export function useSamplingJob(pipeline: number) {
  const query = { pipeline, kind: "sample_growth", limit: 10 };
  return useQuery({
    queryKey: ["jobs", "sampling", pipeline],
    queryFn: async () => {
      const { results } = await ask(api.GET("/api/v1/jobs/", { params: { query } }));
      return results.findLast(isActive) ?? results[0] ?? null;
    },
    refetchInterval: ({ state }) => (isActive(state.data) ? 1000 : 10_000),
  });
}

/** Seldom polled, because the server loads the line's data to tell which are outdated. */
export function useAttempts(id: number, job: Job | null | undefined) {
  const params = { path: { id }, query: { limit: 20 } };
  return useQuery({
    queryKey: ["sampling attempts", id, job?.finished_at],
    queryFn: () => ask(api.GET("/api/v1/pipelines/{id}/sampling-attempts/", { params })),
    select: (page) => page.results,
    enabled: job !== undefined,
    placeholderData: (previous) => previous,
    refetchInterval: 60_000,
  });
}

export function useDiagnostics(id: number) {
  return useQuery({
    queryKey: ["sampling diagnostics", id],
    queryFn: () =>
      ask(api.GET("/api/v1/sampling-attempts/{id}/diagnostics/", { params: { path: { id } } })),
    staleTime: Number.POSITIVE_INFINITY,
  });
}

export function useStartSampling(id: number) {
  const client = useQueryClient();
  const params = { path: { id } };
  return useMutation({
    mutationFn: (most_draws: number) =>
      ask(api.POST("/api/v1/pipelines/{id}/sampling-attempts/", { params, body: { most_draws } })),
    onSuccess: () => client.invalidateQueries({ queryKey: ["jobs"] }),
  });
}
