import { useMemo } from "react";
import type { HotSpot, Stretch } from "@/api/assessments";
import type { Pipeline } from "@/api/pipelines";
import { boundsOf, routeBetween } from "@/components/map/geometry";
import { mapLine } from "@/components/map/mapLine";
import { PipelineMap } from "@/components/map/PipelineMap";
import type { MapAnomaly } from "@/components/map/types";
import { riskLevel } from "@/lib/risk";
import type { Band } from "./queries";
import type { View } from "./useView";

interface Props {
  pipeline: Pipeline;
  stretches: Stretch[] | undefined;
  hotSpots: HotSpot[] | undefined;
  band: Band | undefined;
  view: View;
}

const between = ({ route, route_distances_m }: Pipeline, from: number, to: number) =>
  routeBetween(route?.coordinates ?? [], route_distances_m, from, to);

export function LineMap({
  pipeline,
  stretches,
  hotSpots,
  band,
  view: { year, zoom, ...view },
}: Props) {
  const lines = useMemo(
    () => [
      {
        ...mapLine(pipeline, stretches ?? [], year),
        hotSpots: hotSpots?.map(({ start_m, end_m }) => between(pipeline, start_m, end_m)),
      },
    ],
    [pipeline, stretches, hotSpots, year],
  );
  const anomalies = useMemo(
    () =>
      band?.feature.map(
        (id, index): MapAnomaly => ({
          id,
          at: [band.longitude[index] ?? 0, band.latitude[index] ?? 0],
          level: riskLevel(band.annual_pof[index]),
        }),
      ),
    [band],
  );
  const focus = useMemo(() => zoom && boundsOf(between(pipeline, ...zoom)), [pipeline, zoom]);

  return (
    <PipelineMap
      lines={lines}
      anomalies={anomalies}
      selected={view.selected}
      focus={focus}
      onAnomaly={view.select}
    />
  );
}
