import type { FeatureCollection, GeoJsonProperties, Geometry, Position } from "geojson";
import type { MapAnomaly, MapLine } from "./types";

type Entry = [Geometry, GeoJsonProperties];

const line = (coordinates: Position[]): Geometry => ({ type: "LineString", coordinates });
const point = (coordinates: Position): Geometry => ({ type: "Point", coordinates });

function collect(entries: Entry[]): FeatureCollection {
  return {
    type: "FeatureCollection",
    features: entries.map(([geometry, properties]) => ({ type: "Feature", geometry, properties })),
  };
}

export function lineFeatures(lines: MapLine[]) {
  return {
    routes: collect(lines.map(({ id, route }) => [line(route), { id }])),
    stretches: collect(
      lines.flatMap(({ stretches }) =>
        stretches.map(({ route, level }): Entry => [line(route), { level }]),
      ),
    ),
    hotSpots: collect(
      lines.flatMap(({ hotSpots = [] }) =>
        hotSpots.flatMap((route): Entry[] => [
          [line(route), {}],
          [point(route[0] ?? []), {}],
        ]),
      ),
    ),
    sites: collect(
      lines.flatMap(({ sites }) => sites.map(({ at, kind }): Entry => [point(at), { kind }])),
    ),
  };
}

export function anomalyFeatures(anomalies: MapAnomaly[]): FeatureCollection {
  return collect(anomalies.map(({ id, at, level }) => [point(at), { id, level }]));
}
