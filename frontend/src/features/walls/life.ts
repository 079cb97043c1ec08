import { fixed, NONE } from "@/lib/format";
import { date } from "@/lib/time";
import { type Measure, measure, type Units } from "@/lib/units";
import type { Point } from "./queries";

export type Quantile = "early_date" | "median_date" | "late_date";

const YEAR_MS = 365.25 * 86_400_000;
const BEYOND = "Over 100 years";

export const yearOf = (iso: string) => 1970 + Date.parse(iso) / YEAR_MS;

/** To the hundredth of a millimetre, as a gauge gives it, even above 10 mm. */
export function gauge(units: Units): Measure {
  return units.system === "us" ? units.wall : measure("mm", 1, (shown) => fixed(shown, 2));
}

/** Sorts as text: a date, or words that come after every date. */
export function lifeValue({ life }: Pick<Point, "life">, quantile: Quantile): string | null {
  return life && (life[quantile] ?? BEYOND);
}

/** To the month, since the day would claim more than is known. */
export function lifeText({ life }: Pick<Point, "life">, quantile: Quantile): string {
  if (!life) return NONE;
  return life[quantile] ? date(life[quantile]).replace(/^\d+ /, "") : BEYOND;
}

/** The median with its interval, or one phrase where the three agree. */
export function lifeSpan(point: Pick<Point, "life">): string {
  const [early, late] = [lifeText(point, "early_date"), lifeText(point, "late_date")];
  if (early === late) return early === BEYOND ? BEYOND : `By ${early}`;
  return `${lifeText(point, "median_date")} (${early} to ${late.replace("Over", "over")})`;
}

/** Lower is more urgent. A point with no life could be anything, so it comes before those with one. */
export function urgency({ at_minimum, life }: Pick<Point, "at_minimum" | "life">): number {
  if (at_minimum) return 0;
  if (!life) return 1;
  return yearOf(life.early_date ?? "9999-01-01");
}
