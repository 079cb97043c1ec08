import { expect, test } from "vitest";
import { lifeText, urgency } from "./life";
import type { Point } from "./queries";

const point = (early_date: string | null, at_minimum = false) => ({
  at_minimum,
  life: { early_date } as Point["life"],
});
const unknown = { at_minimum: false, life: null };

test("a point with no life is never taken for one with a long life", () => {
  expect(lifeText(point("2031-03-09"), "early_date")).toBe("Mar 2031");
  expect(lifeText(point(null), "early_date")).toBe("Over 100 years");
  expect(lifeText(unknown, "early_date")).toBe("–");
  const order = [point("2026-01-01", true), unknown, point("2020-01-01"), point(null)];
  expect(order.toReversed().toSorted((a, b) => urgency(a) - urgency(b))).toEqual(order);
});
