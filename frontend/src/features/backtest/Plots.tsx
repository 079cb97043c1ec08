import { Box, Typography, useTheme } from "@mui/material";
import type { ReactNode } from "react";
import uPlot from "uplot";
import { ChartFrame } from "@/components/chart/ChartFrame";
import { fixed } from "@/lib/format";
import type { Backtest, Calls, Score } from "./queries";

function Captioned({ across, children }: { across: ReactNode; children: ReactNode }) {
  return (
    <Box sx={{ display: "flex", flexDirection: "column", minHeight: 0 }}>
      {children}
      <Typography variant="caption" align="center">
        {across}
      </Typography>
    </Box>
  );
}

const pixel = (plot: uPlot, x: number, y: number) =>
  [plot.valToPos(x, "x", true), plot.valToPos(y, "y", true)] as const;

/** Each hidden call against its forecast. A call above its band is the unsafe miss, so only it has colour. */
export function CallsPlot({ calls }: { calls: Calls }) {
  const { colors } = useTheme();
  const points = calls.hidden_call_pct.map((call, at) => ({
    call,
    forecast: calls.mean_pct[at] ?? 0,
    above: call > (calls.high_pct[at] ?? 100),
  }));
  const deepest = points.reduce((most, { call, forecast }) => Math.max(most, call, forecast), 0);
  const end = Math.min(100, Math.floor(deepest / 10) * 10 + 10);
  const above = points.filter((point) => point.above);

  const draw = (plot: uPlot) => {
    const { ctx } = plot;
    const size = 2.25 * uPlot.pxRatio;
    ctx.save();
    ctx.fillStyle = colors.risk.low;
    ctx.globalAlpha = 0.45;
    for (const { forecast, call } of points.filter((point) => !point.above)) {
      ctx.beginPath();
      ctx.arc(...pixel(plot, forecast, call), size, 0, 2 * Math.PI);
      ctx.fill();
    }
    ctx.fillStyle = colors.risk.repair;
    ctx.globalAlpha = 0.9;
    for (const { forecast, call } of above) {
      const [x, y] = pixel(plot, forecast, call);
      ctx.fill(new Path2D(`M${x} ${y - 1.7 * size}l${1.6 * size} ${2.8 * size}h${-3.2 * size}z`));
    }
    ctx.restore();
  };

  const across = (
    <>
      Forecast call (% of wall).{" "}
      <span aria-hidden style={{ color: colors.risk.repair }}>
        ▲
      </span>{" "}
      {fixed(above.length)} of {fixed(points.length)} came in above their band.
    </>
  );
  return (
    <Captioned across={across}>
      <ChartFrame
        label="Hidden call against forecast"
        unit="% of wall"
        x={{ values: [0, end], range: [0, end] }}
        y={{ range: [0, end] }}
        lines={[{ label: "Agreement", values: [0, end], dashed: true }]}
        draw={draw}
      />
    </Captioned>
  );
}

const percents = (shares: number[]) => [0, ...shares.map((share) => share * 100), 100];

export function CalibrationPlot({ backtest, shown }: { backtest: Backtest; shown: Score }) {
  const { colors } = useTheme();
  const levels = percents(backtest.levels);
  const values = percents(shown.calibration);

  const drawOthers = (plot: uPlot) => {
    const { ctx } = plot;
    ctx.save();
    ctx.setLineDash([]);
    ctx.strokeStyle = colors.muted;
    ctx.globalAlpha = 0.3;
    ctx.lineWidth = uPlot.pxRatio;
    for (const other of backtest.methods.filter((method) => method !== shown)) {
      const path = percents(other.calibration).map((y, at) => pixel(plot, levels[at] ?? 0, y));
      ctx.stroke(new Path2D(`M${path.join("L")}`));
    }
    ctx.restore();
  };

  return (
    <Captioned across="Forecast's percentile. Under the diagonal, calls came in deeper than forecast. Grey lines are the other methods.">
      <ChartFrame
        label="Calibration"
        unit="% of calls under the percentile"
        x={{ values: levels, range: [0, 100] }}
        y={{ range: [0, 100] }}
        lines={[
          { label: shown.label, values },
          { label: "Perfect", values: levels, dashed: true },
        ]}
        draw={drawOthers}
        readout={({ index }) =>
          `${fixed(values[index])}% of calls under percentile ${fixed(levels[index])}`
        }
      />
    </Captioned>
  );
}
