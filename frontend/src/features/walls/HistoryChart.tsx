import { useTheme } from "@mui/material";
import uPlot from "uplot";
import { useUnits } from "@/api/session";
import { ChartFrame } from "@/components/chart/ChartFrame";
import { Empty, Pending } from "@/components/States";
import { date } from "@/lib/time";
import { gauge, yearOf } from "./life";
import { type Point, useForecast, useReadings } from "./queries";

/** The readings as dots, hollow where left out, and the true wall's forecast from the last of them. */
export function HistoryChart({ point, asOf }: { point: Point; asOf: string }) {
  const { colors } = useTheme();
  const wall = gauge(useUnits());
  const readings = useReadings(point.id);
  const forecast = useForecast(point.id);
  if (!readings.data) return <Pending query={readings} />;
  if (!forecast.data) return <Pending query={forecast} />;
  const [read, fan] = [readings.data, forecast.data];
  if (read.length === 0) return <Empty title="No readings yet" />;

  const dates = [...new Set([...read.map((each) => each.date), ...fan.dates])].sort();
  const years = dates.map(yearOf);
  const along = (values_mm: number[]) =>
    dates.map((day) => {
      const value = values_mm[fan.dates.indexOf(day)];
      return value === undefined ? null : wall.fromApi(value);
    });
  const shown = [
    point.minimum_mm,
    ...read.map((each) => each.thickness_mm),
    ...fan.high_mm,
    ...fan.median_mm,
  ];
  const [low, high] = [wall.fromApi(Math.min(...shown)), wall.fromApi(Math.max(...shown))];
  const room = Math.max(high - low, 0.05 * high);

  const draw = (plot: uPlot) => {
    const { ctx } = plot;
    ctx.save();
    ctx.setLineDash([]);
    ctx.strokeStyle = ctx.fillStyle = colors.text;
    ctx.lineWidth = uPlot.pxRatio;
    for (const each of read) {
      const x = plot.valToPos(yearOf(each.date), "x", true);
      const y = plot.valToPos(wall.fromApi(each.thickness_mm), "y", true);
      ctx.beginPath();
      ctx.arc(x, y, 2.75 * uPlot.pxRatio, 0, 2 * Math.PI);
      if (each.excluded) ctx.stroke();
      else ctx.fill();
    }
    ctx.restore();
  };
  const readout = ({ index }: { index: number }) => {
    const day = dates[index] ?? "";
    const [reading, at] = [read.find((each) => each.date === day), fan.dates.indexOf(day)];
    const band = `${wall.number(fan.low_mm[at])} to ${wall.number(fan.high_mm[at])}`;
    const value = reading
      ? `Read ${wall.text(reading.thickness_mm)}${reading.excluded ? ", left out" : ""}`
      : `${wall.text(fan.median_mm[at])} (${band})`;
    return `${date(day)}\n${value}`;
  };
  const forecasts = fan.dates.length > 0;
  return (
    <ChartFrame
      label="Wall thickness"
      unit={wall.unit}
      x={{
        values: years,
        range: [Math.min(...years) - 0.6, Math.max(...years, yearOf(asOf) + 1)],
        tick: (year) => (Number.isInteger(year) ? String(year) : ""),
      }}
      y={{ range: [Math.max(0, low - 0.3 * room), high + 0.08 * room] }}
      lines={forecasts ? [{ label: "Median", values: along(fan.median_mm) }] : undefined}
      band={
        forecasts
          ? { label: "90% interval", low: along(fan.low_mm), high: along(fan.high_mm) }
          : undefined
      }
      limits={[{ value: wall.fromApi(point.minimum_mm), label: "Min.", level: "repair" }]}
      marker={yearOf(asOf)}
      draw={draw}
      readout={readout}
    />
  );
}
