import { expect, test } from "vitest";
import { inBins, unseenRisk } from "./figures";

test("bins lose no pit, and share those on an edge", () => {
  const byPercent = Array.from(
    { length: 101 },
    (_, depth) => ({ 0: 4, 10: 2, 100: 1 })[depth] ?? 0,
  );
  const bins = inBins(byPercent);
  expect([bins[0], bins[1], bins[2], bins[19]]).toEqual([4, 1, 1, 1]);
});

test("two equal causes have half the risk each, however likely they are", () => {
  const node = (id: string, chance: number) => ({ id, annual_pof: [chance] });
  const found = unseenRisk(
    [node("top", 0.875), node("a/corrosion", 0.75), node("a/corrosion/internal/unseen", 0.5)],
    0,
  );
  expect(found.annual).toBeCloseTo(0.5);
  expect(found.ofCorrosion).toBeCloseTo(1 / 2);
  expect(found.ofAll).toBeCloseTo(1 / 3);
});
