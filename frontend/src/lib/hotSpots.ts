import type { Units } from "./units";
import type { Range } from "./worstPerPixel";

interface Span {
  start_m: number;
  end_m: number;
}

const LEAST_MARGIN_M = 20;

/** The stretch that shows a hot spot, with enough of its neighbours to compare it with. */
export function around({ start_m, end_m }: Span, lineLength: number | null | undefined): Range {
  const margin = Math.max((end_m - start_m) / 2, LEAST_MARGIN_M);
  const end = Math.min(end_m + margin, Math.max(lineLength ?? Number.POSITIVE_INFINITY, end_m));
  return [Math.floor(Math.max(start_m - margin, Math.min(0, start_m))), Math.ceil(end)];
}

/** To the metre or the foot, since a hot spot may be a single joint. */
export function spanText({ distance }: Units, { start_m, end_m }: Span): string {
  return `${distance.number(start_m)} to ${distance.text(end_m)}`;
}
