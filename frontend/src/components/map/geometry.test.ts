import { expect, test } from "vitest";
import { declutter, multiples, pointAt, roundStep, routeBetween, unwrap } from "./geometry";

test("a distance falls between its vertices, and stops at the ends", () => {
  const route = [
    [0, 0],
    [1, 0],
    [1, 2],
  ];
  const at = (distance: number) => pointAt(route, [0, 100, 300], distance);
  expect([at(-5), at(50), at(200), at(999)].flat()).toEqual([0, 0, 0.5, 0, 1, 1, 1, 2]);
});

test("a ring across the date line stays in one piece", () => {
  const ring = [179, -179, 178].map((lon) => [lon, 0]);
  expect(unwrap(ring).map(([lon]) => lon)).toEqual([179, 181, 178]);
});

test("grid lines fall on round numbers", () => {
  expect([0.03, 1, 7].map(roundStep)).toEqual([0.05, 1, 10]);
  expect(multiples(0.1, 0.05, 0.35)).toEqual([0.1, 0.2, 0.3]);
});

test("a label yields to a more important one, by moving or by going", () => {
  const box = (left: number) => ({ left, top: 0, width: 10, height: 10 });
  const labels = [{ places: [box(0)] }, { places: [box(5), box(20)] }, { places: [box(95)] }];
  const placed = declutter(labels, { width: 100, height: 100 });
  expect(placed.map(({ place }) => place.left)).toEqual([0, 20]);
});

test("a label moves off a line that runs through its first place", () => {
  const box = (left: number) => ({ left, top: 0, width: 10, height: 10 });
  const diagonal = [-50, 50].map((at) => ({ x: at, y: at }));
  const [label] = declutter([{ places: [box(0), box(30)] }], { width: 99, height: 99 }, [diagonal]);
  expect(label?.place.left).toBe(30);
});

test("a part of a route keeps the bends between its ends", () => {
  const bent = [
    [0, 0],
    [2, 0],
    [2, 2],
  ];
  expect(routeBetween(bent, [0, 100, 200], 50, 150)).toEqual([
    [1, 0],
    [2, 0],
    [2, 1],
  ]);
});
