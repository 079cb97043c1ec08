import { expect, test } from "vitest";
import { sensorMeasure } from "./sensorMeasure";

test("a reading keeps its unit in its own system, and is converted in the other", () => {
  expect(sensorMeasure("bar", "metric").text(62.1)).toBe("62.1\u00a0bar");
  expect(sensorMeasure("bar", "us").text(62.1)).toBe("901\u00a0psi");
  expect(sensorMeasure("degF", "metric").text(212)).toBe("100.0\u00a0°C");
});

test("an absolute pressure is never relabelled as gauge", () => {
  expect(sensorMeasure("bara", "us").text(62.1)).toBe("62.1\u00a0bara");
});

test("a wall is shown finely enough to see a probe move", () => {
  expect(sensorMeasure("mm", "metric").text(12.684)).toBe("12.684\u00a0mm");
  expect(sensorMeasure("mm", "us").text(0.254)).toBe("10.00\u00a0mils");
  expect(sensorMeasure("in", "metric").text(0.375)).toBe("9.525\u00a0mm");
  expect(sensorMeasure("µm", "us").text(127)).toBe("5.00\u00a0mils");
});
