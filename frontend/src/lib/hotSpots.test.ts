import { expect, test } from "vitest";
import { around } from "./hotSpots";

test("a hot spot is shown with half its length on each side", () => {
  expect(around({ start_m: 1000, end_m: 1200 }, 5000)).toEqual([900, 1300]);
});

test("a hot spot at one point still has a stretch to show", () => {
  expect(around({ start_m: 500, end_m: 500 }, 5000)).toEqual([480, 520]);
});

test("the view stops at the line's ends, unless the hot spot itself doesn't", () => {
  expect(around({ start_m: 5, end_m: 4990 }, 5000)).toEqual([0, 5000]);
  expect(around({ start_m: -3, end_m: 5004 }, 5000)).toEqual([-3, 5004]);
});
