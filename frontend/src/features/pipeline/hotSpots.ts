import { alpha } from "@mui/material";
import uPlot from "uplot";
import { roundStep } from "@/components/map/geometry";
import { type Colors, FONT } from "@/lib/colors";
import type { Range } from "@/lib/worstPerPixel";

const NARROWEST_PX = 5;
const NUMBER_PX = 13;

/** From zero to a round rate that no anomaly exceeds. */
export function rateAxis(rates: number[]): { range: Range } {
  const fastest = rates.reduce((most, rate) => Math.max(most, rate), 0) || 1;
  const step = roundStep(fastest / 4);
  return { range: [0, Math.ceil(fastest / step) * step] };
}

/** Shades each range, and numbers it as the list does where a faster one's number leaves room. */
export function drawHotSpots(plot: uPlot, ranges: Range[], colors: Colors): void {
  const { ctx, bbox } = plot;
  const px = uPlot.pxRatio;
  const right = bbox.left + bbox.width;
  const numbered: number[] = [];
  ctx.save();
  ctx.font = `700 ${10 * px}px ${FONT}`;
  ctx.textAlign = "center";
  ctx.textBaseline = "top";
  ranges.forEach(([start, end], index) => {
    const from = Math.max(bbox.left, plot.valToPos(start, "x", true));
    const to = Math.min(right, plot.valToPos(end, "x", true));
    if (from > to) return;
    const [middle, width] = [(from + to) / 2, Math.max(to - from, NARROWEST_PX * px)];
    ctx.fillStyle = alpha(colors.hot, 0.3);
    ctx.fillRect(middle - width / 2, bbox.top, width, bbox.height);
    if (numbered.some((other) => Math.abs(other - middle) < NUMBER_PX * px)) return;
    numbered.push(middle);
    ctx.fillStyle = colors.hot;
    ctx.fillText(String(index + 1), middle, 0);
  });
  ctx.restore();
}
