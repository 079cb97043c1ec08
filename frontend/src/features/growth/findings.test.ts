import { expect, test } from "vitest";
import { UNITS } from "@/lib/units";
import { findings, signed } from "./findings";
import type { Fit } from "./queries";

const FIT = {
  learned: true,
  exponent: 0.6,
  exponent_sd: 0.1,
  rate_log_sd: 0.2,
  length_elasticity: 0.5,
  pooling: { depth_share: 0.3, age_share: 0, reach_m: 30.48 },
} as Fit;

const finding = (name: string, changes: Partial<Fit> = {}, units = UNITS.metric) =>
  findings({ ...FIT, ...changes }, units).find((each) => each.name.startsWith(name));

test("growth is said to slow only where the exponent is clearly under 1", () => {
  expect(finding("Exponent")?.meaning).toContain("slows");
  expect(finding("Exponent", { exponent_sd: 0.3 })?.meaning).toContain("can't tell");
  expect(finding("Exponent", { exponent: 1.4 })?.meaning).toContain("speeds up");
});

test("with nothing learned, the prior's values are assumptions and not findings", () => {
  expect(finding("Exponent", { learned: false })).toMatchObject({ assumed: true });
  expect(finding("Exponent", { learned: false })?.meaning).not.toContain("slows");
  expect(finding("Length", { learned: false })?.assumed).toBe(true);
  expect(findings(FIT, UNITS.metric).some(({ assumed }) => assumed)).toBe(false);
});

test("a power of one half makes a flaw twice as deep 41% longer", () => {
  expect(finding("Length")?.meaning).toContain("41% longer");
});

test("a neighbourhood has a length only if neighbours share something", () => {
  expect(finding("Neighbourhoods", {}, UNITS.us)?.value).toBe("About 100 ft long");
  const pooling = { ...FIT.pooling, depth_share: 0 };
  expect(finding("Neighbourhoods", { pooling })?.value).toBe("None found");
});

test("a bias has a sign unless it rounds to nothing", () => {
  expect([2.04, -1.5, 0.04, -0.04].map((bias) => signed(bias, 1))).toEqual([
    "+2.0",
    "−1.5",
    "0.0",
    "0.0",
  ]);
});
