import { darken } from "@mui/material";
import type {
  ExpressionSpecification,
  LayerSpecification,
  Map as MapLibre,
  StyleSpecification,
} from "maplibre-gl";
import type { Colors } from "@/lib/colors";
import { riskOutline } from "@/lib/risk";

const SOURCES = [
  "land",
  "states",
  "counties",
  "graticule",
  "routes",
  "stretches",
  "hot spots",
  "sites",
  "anomalies",
  "selection",
] as const;

export type Source = (typeof SOURCES)[number];

export const ANOMALY_LAYERS = ["low anomalies", "anomalies"];

const ICON_PX = 36;
const HALO_PX = 14;
const isLevel = (level: string): ExpressionSpecification => ["==", ["get", "level"], level];

function layers(colors: Colors, tiles: boolean): LayerSpecification[] {
  const { map, risk } = colors;
  const line = (source: Source, color: string, width: number, id: string = source) =>
    ({ id, source, type: "line", paint: { "line-color": color, "line-width": width } }) as const;
  // Worse stretches are wider as well as brighter, and lie on top.
  const stretch = (level: "low" | "inspect" | "repair", width: number): LayerSpecification => ({
    ...line("stretches", risk[level], width, `${level} stretches`),
    filter: isLevel(level),
    layout: { "line-cap": "round", "line-join": "round" },
  });
  const icons = { "icon-allow-overlap": true, "icon-ignore-placement": true };
  return [
    { id: "water", type: "background", paint: { "background-color": map.water } },
    { id: "land", source: "land", type: "fill", paint: { "fill-color": map.land } },
    { ...line("counties", map.minorBorder, 1), minzoom: 4.5 },
    line("states", map.border, 0.8),
    line("land", map.border, 1, "coasts"),

    ...(tiles
      ? [
          {
            id: "tiles",
            source: "tiles",
            type: "raster",
            paint: { "raster-saturation": -0.7, "raster-opacity": colors.tileOpacity },
          } as const,
        ]
      : []),
    line("graticule", map.graticule, 0.6),
    {
      ...line("hot spots", map.hot, 2 * HALO_PX),
      layout: { "line-cap": "round", "line-join": "round" },
    },
    // A line shorter than a pixel is not drawn at all.
    {
      id: "short hot spots",
      source: "hot spots",
      type: "circle",
      paint: { "circle-radius": HALO_PX, "circle-color": map.hot },
    },
    {
      id: "routes",
      source: "routes",
      type: "line",
      paint: { "line-color": risk.unknown, "line-width": 2.5, "line-dasharray": [2, 1.5] },
    },
    stretch("low", 3.5),
    stretch("inspect", 5),
    stretch("repair", 7),
    {
      id: "low anomalies",
      source: "anomalies",
      type: "circle",
      filter: isLevel("low"),
      paint: {
        "circle-color": risk.low,
        "circle-radius": ["interpolate", ["linear"], ["zoom"], 8, 2.25, 15, 4],
        "circle-stroke-color": darken(risk.low, 0.3),
        "circle-stroke-width": ["interpolate", ["linear"], ["zoom"], 10, 0, 14, 1],
      },
    },
    {
      id: "sites",
      source: "sites",
      type: "symbol",
      layout: { ...icons, "icon-image": ["get", "kind"] },
    },
    {
      id: "anomalies",
      source: "anomalies",
      type: "symbol",
      filter: ["!", isLevel("low")],
      layout: {
        ...icons,
        "icon-image": ["get", "level"],
        "symbol-sort-key": ["case", isLevel("repair"), 1, 0],
      },
    },
    {
      id: "selection",
      source: "selection",
      type: "circle",
      paint: {
        "circle-radius": 11,
        "circle-opacity": 0,
        "circle-stroke-color": colors.text,
        "circle-stroke-width": 2,
      },
    },
  ];
}

export function mapStyle(colors: Colors, tileUrl: string): StyleSpecification {
  const sources: StyleSpecification["sources"] = {};
  for (const name of SOURCES) {
    sources[name] = { type: "geojson", data: { type: "FeatureCollection", features: [] } };
  }
  if (tileUrl) sources.tiles = { type: "raster", tiles: [tileUrl], tileSize: 256 };
  return { version: 8, sources, layers: layers(colors, Boolean(tileUrl)) };
}

export const SITE_OUTLINES = {
  station: "M-0.75 -0.75H0.75V0.75H-0.75Z",
  valve: "M-0.8 -0.55L0.8 0.55V-0.55L-0.8 0.55Z",
};

function icon(outline: string, fill: string, stroke: string): ImageData | undefined {
  const context = new OffscreenCanvas(ICON_PX, ICON_PX).getContext("2d");
  if (!context) return undefined;
  const path = new Path2D(outline);
  context.setTransform(14, 0, 0, 14, ICON_PX / 2, ICON_PX / 2);
  Object.assign(context, { fillStyle: fill, strokeStyle: stroke, lineWidth: 0.2 });
  context.lineJoin = "round";
  context.fill(path);
  context.stroke(path);
  return context.getImageData(0, 0, ICON_PX, ICON_PX);
}

export function addIcons(map: MapLibre, colors: Colors): void {
  // A halo in the colour of the ground would wipe out its neighbours where marks crowd.
  const edge = (color: string) => darken(color, 0.25);
  const icons = {
    station: icon(SITE_OUTLINES.station, colors.surface, colors.text),
    valve: icon(SITE_OUTLINES.valve, colors.surface, colors.muted),
    unknown: icon(riskOutline("unknown"), colors.surface, colors.risk.unknown),
    inspect: icon(riskOutline("inspect"), colors.risk.inspect, edge(colors.risk.inspect)),
    repair: icon(riskOutline("repair"), colors.risk.repair, edge(colors.risk.repair)),
  };
  for (const [name, image] of Object.entries(icons)) {
    if (image) map.addImage(name, image, { pixelRatio: 2 });
  }
}
