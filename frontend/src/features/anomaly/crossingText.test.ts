import { expect, test } from "vitest";
import { crossingText } from "./crossingText";

test.each([
  ["2026-03-10", "Already"],
  ["2026-03-11", "Mar 2026"],
  ["2041-12-31", "Dec 2041"],
  [null, "After Mar 2056"],
])("a crossing on %s reads as %s", (day, text) => {
  expect(crossingText(day, "2026-03-10", 30)).toBe(text);
});
