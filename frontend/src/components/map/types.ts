import type { Position } from "geojson";
import type { RiskLevel } from "@/lib/risk";
import type { LonLat } from "./geometry";

export interface MapLine {
  id: number;
  name: string;
  route: Position[];
  /** The distance along the line of each vertex, in metres. */
  distances: number[];
  /** Whatever no stretch covers is drawn as unknown. */
  stretches: { route: Position[]; level: RiskLevel }[];
  /** The stretches that grow fastest. */
  hotSpots?: Position[][];
  sites: { kind: "station" | "valve"; name: string; at: LonLat }[];
}

export interface MapAnomaly {
  id: number;
  at: LonLat;
  level: RiskLevel;
}
