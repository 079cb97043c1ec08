import type { Schemas } from "@/api/client";
import { fixed, NONE, significant } from "@/lib/format";

export const GROUPS = [
  ["reported", "Reported"],
  ["undetected", "Undetected"],
  ["not_started", "Started after the run"],
] as const;

export const BIN_PCT = 5;

/** An expected number, which may be far less than one. */
export function pits(value: number | undefined): string {
  if (value === undefined) return NONE;
  return value > 0 && value < 0.01 ? "<0.01" : significant(value, 2);
}

export function percent(share: number | undefined): string {
  if (share === undefined) return NONE;
  return share < 0.001 ? "<0.1%" : `${fixed(100 * share, share < 0.1 ? 1 : 0)}%`;
}

/** From pits at each whole percent to bins that start at 0, 5, … 95. An edge's pits are shared. */
export function inBins(byPercent: readonly number[]): number[] {
  const bins = new Array<number>(100 / BIN_PCT).fill(0);
  byPercent.forEach((value, depth) => {
    for (const side of [-0.25, 0.25]) {
      const bin = Math.min(Math.max(Math.floor((depth + side) / BIN_PCT), 0), bins.length - 1);
      bins[bin] = (bins[bin] ?? 0) + value / 2;
    }
  });
  return bins;
}

type Node = Pick<Schemas["TreeNode"], "id" | "annual_pof">;

/** Shares are of the expected number of failures, since those add up where probabilities don't. */
export function unseenRisk(nodes: readonly Node[], year: number) {
  const failures = (chosen: readonly Node[]) =>
    chosen.reduce(
      (sum, node) => sum - Math.log1p(-Math.min(node.annual_pof[year] ?? 0, 1 - 1e-12)),
      0,
    );
  const ending = (end: string) => failures(nodes.filter(({ id }) => id.endsWith(end)));
  const unseen = ending("/unseen");
  const share = (whole: number) => (whole > 0 ? Math.min(unseen / whole, 1) : undefined);
  return {
    annual: -Math.expm1(-unseen),
    ofCorrosion: share(ending("/corrosion")),
    ofAll: share(failures(nodes.slice(0, 1))),
  };
}
