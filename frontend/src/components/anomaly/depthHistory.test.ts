import { expect, test } from "vitest";
import type { Schemas } from "@/api/client";
import { describe, isCorrected, sightings, spread } from "./depthHistory";

const call = (date: string, depth_pct: number, corrected_pct: number, sd_pct: number) => ({
  ...{ feature: 1, run_name: date, row: 2, length_mm: 30 },
  ...{ date, depth_pct, corrected_pct, sd_pct },
});
const silent = { name: "First", date: "2007-01-01", threshold_pct: 10 } as Schemas["ToolFit"];

const seen = sightings({
  calls: [call("2015-01-01", 12, 12.2, 10), call("2022-01-01", 50, 45, 4)],
  dig: { date: "2018-01-01", depth_pct: 99, sd_pct: 2 },
  silent_runs: [silent],
});

test("calls, digs and silent runs come in the order of their dates", () => {
  expect(seen.map(({ kind, year }) => [kind, year])).toEqual([
    ["silence", 2007],
    ["call", 2015],
    ["dig", 2018],
    ["call", 2022],
  ]);
});

test("a bar holds 90% about the corrected depth, and stays within the wall", () => {
  const [, shallow, dig, deep] = seen.map(({ bar }) => bar);
  expect(deep?.[0]).toBeCloseTo(45 - 4 * 1.6449, 2);
  expect(deep?.[1]).toBeCloseTo(45 + 4 * 1.6449, 2);
  expect([shallow?.[0], dig?.[1]]).toEqual([0, 100]);
});

test("a correction is shown only where it can be seen", () => {
  expect(seen.map(isCorrected)).toEqual([false, false, false, true]);
});

test("a silent run is never read out as a depth", () => {
  expect(seen.map(describe)[0]).toBe("1 Jan 2007: no call\nIt reports from 10%");
});

test("labels that would overlap move apart and keep their order", () => {
  expect(spread([52, 10, 50], 11)).toEqual([61, 10, 50]);
  expect(spread([0, 0, 0], 11)).toEqual([0, 11, 22]);
});
