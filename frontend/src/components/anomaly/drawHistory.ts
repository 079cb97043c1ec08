import uPlot from "uplot";
import { type Colors, FONT } from "@/lib/colors";
import { type DepthLimit, isCorrected, type Sighting, spread } from "./depthHistory";

/** Each mark in a box from -1 to 1, shared by the chart and its legend. */
export const MARKS = {
  call: { path: "M-0.7 0a0.7 0.7 0 1 0 1.4 0a0.7 0.7 0 1 0 -1.4 0Z", filled: true },
  corrected: { path: "M-0.8 0a0.8 0.8 0 1 0 1.6 0a0.8 0.8 0 1 0 -1.6 0Z", filled: false },
  dig: { path: "M-0.8 -0.8H0.8V0.8H-0.8Z", filled: true },
  silence: { path: "M-0.9 -0.7H0.9L0 0.9Z", filled: false },
};

/** Depths in % of the wall, at calendar years. */
export interface Trace {
  years: number[];
  depths: number[];
  color: string;
  width: number;
  dash?: number[];
}

const at = (plot: uPlot, year: number, depth: number) =>
  [plot.valToPos(year, "x", true), plot.valToPos(depth, "y", true)] as const;

export function drawTrace(plot: uPlot, { years, depths, color, width, dash = [] }: Trace): void {
  const { ctx, bbox } = plot;
  const px = uPlot.pxRatio;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top - px, bbox.width, bbox.height + px);
  ctx.clip();
  ctx.beginPath();
  for (const [index, year] of years.entries()) ctx.lineTo(...at(plot, year, depths[index] ?? 0));
  ctx.setLineDash(dash.map((length) => length * px));
  Object.assign(ctx, { strokeStyle: color, lineWidth: width * px });
  ctx.stroke();
  ctx.restore();
}

const DASHES = { depth_limit: [5, 4], pressure_limit: [2, 3], burst_limit: [] };

/** A pressure's limit falls as the flaw lengthens, so each is a curve, named where it ends. */
export function drawDepthLimits(
  plot: uPlot,
  years: number[],
  limits: DepthLimit[],
  label: "name" | "short",
  colors: Colors,
): void {
  const { ctx, bbox } = plot;
  const px = uPlot.pxRatio;
  const drawn = limits.flatMap((limit) =>
    limit.crossing ? [{ ...limit, depths: limit.crossing.depth_pct }] : [],
  );
  for (const { key, depths } of drawn) {
    // A limit of 100 is none: so short a flaw leaks first.
    const from = Math.max(0, depths.findIndex((depth) => depth < 100) - 1);
    const part = { years: years.slice(from), depths: depths.slice(from) };
    drawTrace(plot, { ...part, color: colors.risk.repair, width: 1.1, dash: DASHES[key] });
  }
  const ends = drawn.map(({ depths }) => plot.valToPos(depths.at(-1) ?? 0, "y", true));
  const tops = spread(ends, 11 * px);
  ctx.save();
  Object.assign(ctx, { font: `600 ${10 * px}px ${FONT}`, fillStyle: colors.riskText.repair });
  Object.assign(ctx, { textAlign: "left", textBaseline: "middle" });
  for (const [index, limit] of drawn.entries()) {
    ctx.fillText(limit[label], bbox.left + bbox.width + 5 * px, tops[index] ?? 0);
  }
  ctx.restore();
}

export function drawSightings(
  plot: uPlot,
  all: Sighting[],
  radiusPx: number,
  colors: Colors,
): void {
  const { ctx } = plot;
  const px = uPlot.pxRatio;
  const radius = radiusPx * px;
  const mark = ({ path, filled }: typeof MARKS.call, year: number, depth: number) => {
    const shape = new Path2D(path);
    ctx.save();
    ctx.transform(radius, 0, 0, radius, ...at(plot, year, depth));
    Object.assign(ctx, { fillStyle: filled ? colors.text : colors.surface, lineWidth: 0.28 });
    ctx.fill(shape);
    ctx.stroke(shape);
    ctx.restore();
  };
  ctx.save();
  ctx.setLineDash([]);
  Object.assign(ctx, { strokeStyle: colors.text, lineWidth: 1.1 * px });
  for (const each of all) {
    if (each.bar) {
      const [[x, low], [, high]] = [
        at(plot, each.year, each.bar[0]),
        at(plot, each.year, each.bar[1]),
      ];
      const cap = `h${2 * radius}`;
      ctx.stroke(
        new Path2D(`M${x} ${low}V${high}M${x - radius} ${low}${cap}M${x - radius} ${high}${cap}`),
      );
    }
    if (isCorrected(each)) mark(MARKS.corrected, each.year, each.corrected ?? 0);
    mark(MARKS[each.kind], each.year, each.reported ?? each.threshold ?? 0);
  }
  ctx.restore();
}
