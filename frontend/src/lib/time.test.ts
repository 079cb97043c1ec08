import { expect, test } from "vitest";
import { age, date, decimalYear, dueIn } from "./time";

const now = Date.parse("2026-03-10T23:30:00Z");

test("a calendar date keeps its day", () => {
  expect(date("2022-02-23")).toBe("23 Feb 2022");
});

test("an age takes the unit that suits it, and is never negative", () => {
  expect(age("2026-03-10T23:29:48Z", now)).toBe("12 s ago");
  expect(age("2026-03-10T20:00:00Z", now)).toBe("3 h ago");
  expect(age("2022-03-10T00:00:00Z", now)).toBe("4.0 years ago");
  expect(age("2026-03-10T23:30:02Z", now)).toBe("0 s ago");
});

test("a due date counts whole days", () => {
  expect(dueIn("2026-03-10", now)).toBe("today");
  expect(dueIn("2026-03-11", now)).toBe("in 1 day");
  expect(dueIn("2026-03-05", now)).toBe("5 days overdue");
});

test("the middle of a year is half way along it, in a leap year too", () => {
  expect(decimalYear("2021-01-01")).toBe(2021);
  expect(decimalYear("2020-07-02")).toBe(2020.5);
});
