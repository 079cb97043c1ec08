import { expect, test } from "vitest";
import { rateAxis } from "./hotSpots";

test.each([0.003, 0.26, 0.5, 1.01, 39])(
  "the axis holds a rate of %d, with little to spare",
  (rate) => {
    const [bottom, top] = rateAxis([0, rate, rate / 2]).range;
    expect(bottom).toBe(0);
    expect(top).toBeGreaterThanOrEqual(rate);
    expect(top).toBeLessThan(1.7 * rate);
  },
);

test("a line with no growth still has an axis", () => {
  expect(rateAxis([]).range).toEqual([0, 1]);
});
