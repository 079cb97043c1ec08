import { expect, test } from "vitest";
import { depthIn, reaches } from "./compare";

const years = [2020, 2021, 2022];

test("a straight line crosses a limit where algebra says", () => {
  expect(reaches(years, [60, 70, 90], 80)).toBe(2021.5);
  expect(reaches(years, [85, 90, 95], 80)).toBe(2020);
  expect(reaches(years, [10, 20, 30], 80)).toBeUndefined();
});

test("a forecast is read between its dates, and never beyond them", () => {
  const depths = { mean_pct: [20, 24, 28], low_pct: [10, 10, 10], high_pct: [30, 38, 46] };
  const forecast = { name: "", label: "", description: "", years, ...depths };
  expect(depthIn(forecast, 2020.25)).toEqual({ mean: 21, low: 10, high: 32 });
  expect(depthIn(forecast, 2023).mean).toBeUndefined();
});
