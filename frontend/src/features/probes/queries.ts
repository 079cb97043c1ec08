import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { api, ask, askAll, type Schemas } from "@/api/client";

export type Probe = Schemas["Probe"];
export type Track = Schemas["ProbeTrack"];

export function useProbes(pipeline: number) {
  return useQuery({
    queryKey: ["probes", "list", pipeline],
    queryFn: () =>
      askAll((page) => api.GET("/api/v1/probes/", { params: { query: { ...page, pipeline } } })),
    refetchInterval: 10_000,
  });
}

export function useTrack(id: number) {
  return useQuery({
    queryKey: ["probes", "track", id],
    queryFn: () => ask(api.GET("/api/v1/probes/{id}/track/", { params: { path: { id } } })),
    refetchInterval: 30_000,
  });
}

/** Changes the probe with this id, or adds one. */
export function useSaveProbe(id: number | undefined) {
  const client = useQueryClient();
  return useMutation({
    mutationFn: (body: Schemas["ProbeRequest"]) =>
      id === undefined
        ? ask(api.POST("/api/v1/probes/", { body }))
        : ask(api.PATCH("/api/v1/probes/{id}/", { params: { path: { id } }, body })),
    onSuccess: () => client.invalidateQueries({ queryKey: ["probes"] }),
  });
}
