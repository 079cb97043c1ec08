import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { api, ask, type Schemas } from "@/api/client";

export type Fit = Schemas["GrowthFit"];
export type Tool = Schemas["ToolFit"];

const PATH = "/api/v1/pipelines/{id}/growth-model/";
const key = (id: number) => ["growth model", id];

/** Polled, because a colleague may change it. */
export function useChoice(id: number) {
  return useQuery({
    queryKey: key(id),
    queryFn: () => ask(api.GET(PATH, { params: { path: { id } } })),
    refetchInterval: 10_000,
  });
}

export function useChoose(id: number) {
  const client = useQueryClient();
  return useMutation({
    mutationFn: (model: string) =>
      ask(
        api.PUT(PATH, {
          params: { path: { id } },
          body: { model } as Schemas["GrowthChoiceRequest"],
        }),
      ),
    onSuccess: (choice) => client.setQueryData(key(id), choice),
  });
}
