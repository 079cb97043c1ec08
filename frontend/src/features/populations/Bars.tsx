import { alpha, Box, Typography, useTheme } from "@mui/material";
import type uPlot from "uplot";
import { ChartFrame } from "@/components/chart/ChartFrame";
import type { ChartProps } from "@/components/chart/types";
import { Row } from "@/components/Row";

/** The fills of stacked bars from the bottom up. They differ in lightness, not in hue. */
export function useFills(): string[] {
  const { colors } = useTheme();
  return [alpha(colors.muted, 0.3), colors.accent, alpha(colors.accent, 0.55)];
}

export function Swatches({ labels }: { labels: readonly string[] }) {
  const fills = useFills();
  return labels.map((label, n) => (
    <Row key={label} gap={0.5}>
      <Box sx={{ width: 11, height: 11, background: fills[n] }} />
      <Typography variant="caption">{label}</Typography>
    </Row>
  ));
}

interface Props extends Pick<ChartProps, "label" | "x" | "readout" | "lines" | "marker"> {
  /** Each has a value for every x, and lies on the one before. */
  layers: number[][];
  width: number;
  /** A range to draw as a whisker on each bar. */
  whiskers?: { low: number[]; high: number[] };
  height: number;
}

export function Bars({ layers, width, whiskers, lines, x, ...rest }: Props) {
  const { colors } = useTheme();
  const fills = useFills();
  const totals = x.values.map((_, at) => layers.reduce((sum, each) => sum + (each[at] ?? 0), 0));
  const drawn = (lines ?? []).flatMap(({ values }) => values.map(Number));
  const most = Math.max(0.1, ...totals, ...(whiskers?.high ?? []), ...drawn);
  // The axis has room for four digits.
  const per = most > 9000 ? 1000 : 1;

  const draw = (plot: uPlot) => {
    const { ctx } = plot;
    const across = (value: number) => plot.valToPos(value, "x", true);
    const up = (value: number) => plot.valToPos(value / per, "y", true);
    ctx.save();
    x.values.forEach((value, at) => {
      const [left, right] = [across(value - 0.42 * width), across(value + 0.42 * width)];
      let below = 0;
      layers.forEach((layer, n) => {
        const top = below + (layer[at] ?? 0);
        ctx.fillStyle = fills[n] ?? colors.accent;
        ctx.fillRect(left, up(top), right - left, up(below) - up(top));
        below = top;
      });
      if (!whiskers) return;
      const [low, high] = [up(whiskers.low[at] ?? 0), up(whiskers.high[at] ?? 0)];
      ctx.fillStyle = colors.text;
      ctx.fillRect(Math.round(across(value)), high, 1, low - high);
    });
    ctx.restore();
  };

  return (
    <ChartFrame
      {...rest}
      unit={per > 1 ? "thousands" : undefined}
      x={{ ...x, range: [(x.values[0] ?? 0) - width / 2, (x.values.at(-1) ?? 0) + width / 2] }}
      y={{ range: [0, (1.05 * most) / per] }}
      lines={lines?.map((line) => ({ ...line, values: line.values.map((v) => Number(v) / per) }))}
      draw={draw}
    />
  );
}
