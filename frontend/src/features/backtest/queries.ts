import { keepPreviousData, useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { api, ask, type Schemas } from "@/api/client";
import { isActive } from "@/api/jobs";
import type { paths } from "@/api/schema";

export type State = Schemas["BacktestState"];
export type Backtest = Schemas["Backtest"];
export type Score = Schemas["BacktestScore"];
export type Calls = Schemas["BacktestCalls"];
type CallsQuery = paths["/api/v1/pipelines/{id}/backtest/calls/"]["get"]["parameters"]["query"];

/** Polled, because an import or a colleague's decision can outdate it. */
export function useBacktest(id: number) {
  return useQuery({
    queryKey: ["backtest", id],
    queryFn: () => ask(api.GET("/api/v1/pipelines/{id}/backtest/", { params: { path: { id } } })),
    refetchInterval: ({ state }) => (isActive(state.data?.job) ? 600 : 10_000),
  });
}

export function useStartBacktest(id: number) {
  const client = useQueryClient();
  return useMutation({
    mutationFn: () =>
      ask(api.POST("/api/v1/pipelines/{id}/backtest/", { params: { path: { id } } })),
    onSuccess: () => client.invalidateQueries({ queryKey: ["backtest", id] }),
  });
}

export function useCalls(id: number, { created_at }: Backtest, method: string) {
  const params = { path: { id }, query: { method } as CallsQuery };
  return useQuery({
    queryKey: ["backtest calls", id, created_at, method],
    queryFn: () => ask(api.GET("/api/v1/pipelines/{id}/backtest/calls/", { params })),
    placeholderData: keepPreviousData,
    staleTime: Number.POSITIVE_INFINITY,
  });
}
