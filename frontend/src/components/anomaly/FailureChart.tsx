import type { AnomalyDetail } from "@/api/anomalies";
import { aboveFloor, PROBABILITY_AXIS, PROBABILITY_LIMITS } from "@/components/chart/axes";
import { ChartFrame } from "@/components/chart/ChartFrame";
import { forecastAxis } from "@/components/chart/forecastAxis";
import { probability } from "@/lib/format";
import { monthAfter } from "@/lib/time";

interface Props {
  curves: AnomalyDetail["curves"];
  asOf: string;
  year?: number;
  height: number;
}

export function FailureChart({ curves, asOf, year, height }: Props) {
  return (
    <ChartFrame
      label="Failure probability"
      x={forecastAxis(asOf, curves.pof)}
      y={PROBABILITY_AXIS}
      marker={year}
      height={height}
      lines={[
        { label: "Annual", values: aboveFloor(curves.annual_pof) },
        { label: "Cumulative", values: aboveFloor(curves.pof), dashed: true },
      ]}
      limits={PROBABILITY_LIMITS}
      readout={({ index }) =>
        `${monthAfter(asOf, index)}\n${probability(curves.annual_pof[index])} annual\n${probability(curves.pof[index])} cumulative`
      }
    />
  );
}
