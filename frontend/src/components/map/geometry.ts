import type { Position } from "geojson";

export type LonLat = [number, number];
export type Bounds = [west: number, south: number, east: number, north: number];

export const lonLat = ([lon = 0, lat = 0]: Position): LonLat => [lon, lat];

export function boundsOf(points: Position[]): Bounds | undefined {
  if (points.length === 0) return undefined;
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [lon, lat] of points.map(lonLat)) {
    [west, east] = [Math.min(west, lon), Math.max(east, lon)];
    [south, north] = [Math.min(south, lat), Math.max(north, lat)];
  }
  return [west, south, east, north];
}

/** Lets longitude run past 180°, so that a ring across the date line doesn't wrap the world. */
export function unwrap(points: Position[]): LonLat[] {
  let previous = points[0]?.[0] ?? 0;
  return points.map(lonLat).map(([lon, lat]) => {
    previous = lon - 360 * Math.round((lon - previous) / 360);
    return [previous, lat];
  });
}

/** The point at a distance along a route, given the distance of each vertex. */
export function pointAt(route: Position[], distances: number[], distance: number): LonLat {
  const found = distances.findIndex((vertex) => vertex >= distance);
  const after = Math.max(1, found < 0 ? route.length - 1 : found);
  const [start = 0, end = 0] = distances.slice(after - 1, after + 1);
  const share = Math.min(1, Math.max(0, (distance - start) / (end - start || 1)));
  const [lon0, lat0] = lonLat(route[after - 1] ?? []);
  const [lon1, lat1] = lonLat(route[after] ?? []);
  return [lon0 + share * (lon1 - lon0), lat0 + share * (lat1 - lat0)];
}

/** The part of a route between two distances along it. */
export function routeBetween(
  route: Position[],
  distances: number[],
  from: number,
  to: number,
): Position[] {
  const inside = (distance = -1) => distance > from && distance < to;
  return [
    pointAt(route, distances, from),
    ...route.filter((_, index) => inside(distances[index])),
    pointAt(route, distances, to),
  ];
}

/** The smallest of 1, 2 or 5 times a power of ten that is at least `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return ([1, 2, 5].find((factor) => factor * power >= least) ?? 10) * power;
}

/** Every multiple of `step` from `low` to `high`. */
export function multiples(step: number, low: number, high: number): number[] {
  const first = Math.ceil(low / step);
  const length = Math.max(0, Math.floor(high / step) - first + 1);
  return Array.from({ length }, (_, n) => Number(((first + n) * step).toPrecision(12)));
}

export interface Rectangle {
  left: number;
  top: number;
  width: number;
  height: number;
}

const overlap = (a: Rectangle, b: Rectangle) =>
  a.left < b.left + b.width &&
  b.left < a.left + a.width &&
  a.top < b.top + b.height &&
  b.top < a.top + a.height;

export interface Pixel {
  x: number;
  y: number;
}

/** Whether any part of a path passes through a rectangle. */
export function crosses(path: Pixel[], { left, top, width, height }: Rectangle): boolean {
  return path.some((to, index) => {
    const from = path[index - 1] ?? to;
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const reach = {
      left: Math.min(from.x, to.x),
      top: Math.min(from.y, to.y),
      width: Math.abs(dx),
      height: Math.abs(dy),
    };
    // It does if it comes near enough, and the corners are not all on one side of it.
    const side = dx * (top + height / 2 - from.y) - dy * (left + width / 2 - from.x);
    const slack = (Math.abs(dx) * height + Math.abs(dy) * width) / 2;
    return overlap(reach, { left, top, width, height }) && Math.abs(side) <= slack;
  });
}

/** Marks stand on a path and are wider than it. */
const MARGIN_PX = 6;

const withMargin = ({ left, top, width, height }: Rectangle): Rectangle => ({
  left: left - MARGIN_PX,
  top: top - MARGIN_PX,
  width: width + 2 * MARGIN_PX,
  height: height + 2 * MARGIN_PX,
});

export function inRing(ring: LonLat[], [lon, lat]: LonLat): boolean {
  let inside = false;
  ring.forEach(([x1, y1], index) => {
    const [x0, y0] = ring.at(index - 1) ?? [x1, y1];
    if (y0 > lat !== y1 > lat && lon < x0 + ((x1 - x0) * (lat - y0)) / (y1 - y0)) inside = !inside;
  });
  return inside;
}

/**
 * Gives each label, most important first, the first of its places that is in view and free,
 * and off the paths if it can be.
 */
export function declutter<Label extends { places: Rectangle[] }>(
  labels: Label[],
  view: { width: number; height: number },
  paths: Pixel[][] = [],
): (Label & { place: Rectangle })[] {
  const placed: (Label & { place: Rectangle })[] = [];
  const fits = (box: Rectangle) =>
    box.left >= 0 &&
    box.top >= 0 &&
    box.left + box.width <= view.width &&
    box.top + box.height <= view.height &&
    !placed.some((other) => overlap(box, other.place));
  for (const label of labels) {
    const free = label.places.filter(fits);
    const place =
      free.find((box) => !paths.some((path) => crosses(path, withMargin(box)))) ?? free[0];
    if (place) placed.push({ ...label, place });
  }
  return placed;
}
