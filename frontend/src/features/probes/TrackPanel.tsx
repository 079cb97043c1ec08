import { alpha, Box, useTheme } from "@mui/material";
import { Activity } from "lucide-react";
import uPlot from "uplot";
import { useUnits } from "@/api/session";
import { ChartFrame } from "@/components/chart/ChartFrame";
import { Panel } from "@/components/Panel";
import { Empty } from "@/components/States";
import { date } from "@/lib/time";
import type { Measure } from "@/lib/units";
import { lossMeasure } from "./measures";
import type { Track } from "./queries";

type Step = Track["steps"][number];
type Column = Exclude<keyof Step, "time" | "forecast">;

const seconds = (time: string) => Date.parse(time) / 1000;

function drawDays(plot: uPlot, days: Track["days"], loss: Measure, color: string): void {
  const { ctx, bbox } = plot;
  const size = (days.length > 150 ? 1.5 : 3) * uPlot.pxRatio;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.fillStyle = color;
  for (const { time, loss_mm } of days) {
    const x = plot.valToPos(seconds(time), "x", true);
    const y = plot.valToPos(loss.fromApi(loss_mm), "y", true);
    ctx.fillRect(x - size / 2, y - size / 2, size, size);
  }
  ctx.restore();
}

function Filtered({ track: { steps, days, finding, run_date } }: { track: Track }) {
  const units = useUnits();
  const { colors } = useTheme();
  const loss = lossMeasure(units);
  const baseline = finding?.baseline_mm_per_year;
  const common = {
    x: { values: steps.map(({ time }) => seconds(time)), time: true },
    y: {},
    marker: run_date ? seconds(run_date) : undefined,
  };
  const column = (key: Column, shown: Measure, keep = (_step: Step, _index: number) => true) =>
    steps.map((step, index) => {
      const value = step[key];
      return value !== null && keep(step, index) ? shown.fromApi(value) : null;
    });
  const measured = (step: Step) => !step.forecast;
  const ahead = (step: Step, index: number) => (steps[index + 1] ?? step).forecast;
  const readout = (index: number, shown: Measure, [mid, low, high]: [Column, Column, Column]) => {
    const step = steps[index];
    if (step?.[mid] == null) return undefined;
    const range = `${shown.number(step[low])} to ${shown.number(step[high])}`;
    return `${date(step.time)}${step.forecast ? ", forecast" : ""}\n${shown.text(step[mid])} (${range})`;
  };
  return (
    <>
      <ChartFrame
        {...common}
        label="Wall lost"
        unit={loss.unit}
        lines={[
          { label: "Filtered", values: column("loss_mm", loss, measured) },
          { label: "At the latest rate", values: column("loss_mm", loss, ahead), dashed: true },
        ]}
        band={{
          label: "5 to 95%",
          low: column("loss_low_mm", loss),
          high: column("loss_high_mm", loss),
        }}
        draw={(plot) => drawDays(plot, days, loss, alpha(colors.text, 0.45))}
        readout={({ index }) => readout(index, loss, ["loss_mm", "loss_low_mm", "loss_high_mm"])}
      />
      <ChartFrame
        {...common}
        label="Rate"
        unit={units.rate.unit}
        lines={[
          { label: "Filtered, then held", values: column("rate_mm_per_year", units.rate) },
          ...(baseline == null
            ? []
            : [
                {
                  label: "Baseline",
                  values: steps.map(() => units.rate.fromApi(baseline)),
                  dashed: true,
                },
              ]),
        ]}
        band={{
          label: "5 to 95%",
          low: column("rate_low_mm_per_year", units.rate),
          high: column("rate_high_mm_per_year", units.rate),
        }}
        readout={({ index }) =>
          readout(index, units.rate, [
            "rate_mm_per_year",
            "rate_low_mm_per_year",
            "rate_high_mm_per_year",
          ])
        }
      />
    </>
  );
}

function Unfiltered({ days }: Pick<Track, "days">) {
  const loss = lossMeasure(useUnits());
  return (
    <ChartFrame
      label="Wall lost"
      unit={loss.unit}
      x={{ values: days.map(({ time }) => seconds(time)), time: true }}
      y={{}}
      lines={[{ label: "Daily median", values: days.map(({ loss_mm }) => loss.fromApi(loss_mm)) }]}
      readout={({ index }) => `${date(days[index]?.time)}\n${loss.text(days[index]?.loss_mm)}`}
    />
  );
}

export function TrackPanel({ track }: { track: Track }) {
  const filtered = track.steps.length > 0;
  const marked = track.run_date && track.run_date >= (track.finding?.first_date ?? "");
  const note = `Dots are daily medians.${marked ? " The upright line is the run." : ""}`;
  return (
    <Panel title="Readings" note={filtered && note} sx={{ minHeight: 420 }}>
      {track.days.length < 2 ? (
        <Empty icon={Activity} title="Waiting for readings">
          Send them under the probe's tag, as for any sensor. Past readings can be sent too.
        </Empty>
      ) : (
        <Box sx={{ flex: 1, display: "flex", flexDirection: "column", gap: 1, p: 1.5, pb: 0.5 }}>
          {filtered ? <Filtered track={track} /> : <Unfiltered days={track.days} />}
        </Box>
      )}
    </Panel>
  );
}
