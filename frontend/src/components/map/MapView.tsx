import { Box, Paper, useTheme } from "@mui/material";
import { useQuery } from "@tanstack/react-query";
import { MapPinOff, Maximize, Minus, Plus } from "lucide-react";
import type { Map as MapLibre, Point } from "maplibre-gl";
import { useEffect, useEffectEvent, useMemo, useRef } from "react";
import { useSession } from "@/api/session";
import { Empty } from "@/components/States";
import { Tool } from "@/components/Tool";
import { baseMapQuery } from "./baseMap";
import { anomalyFeatures, lineFeatures } from "./features";
import { type Bounds, boundsOf } from "./geometry";
import { MapLabels } from "./MapLabels";
import { MapLegend } from "./MapLegend";
import { ANOMALY_LAYERS } from "./style";
import type { MapAnomaly, MapLine } from "./types";
import { useMapLibre, useSource } from "./useMapLibre";

export interface MapProps {
  lines: MapLine[];
  anomalies?: MapAnomaly[];
  selected?: number;
  /** What to frame, if not every line. The view moves only when this changes. */
  focus?: Bounds;
  /** Label the lines with their names, in place of distances along them. */
  named?: boolean;
  legend?: boolean;
  onAnomaly?: (id: number) => void;
  onLine?: (id: number) => void;
}

const NO_ANOMALIES: MapAnomaly[] = [];
const REACH_PX = 7;

/** The id of the topmost feature near a point: the worst, since the worst are drawn last. */
function idNear(map: MapLibre, { x, y }: Point, layers: string[]): number | undefined {
  const within = (reach: number) =>
    map.queryRenderedFeatures(
      [
        [x - reach, y - reach],
        [x + reach, y + reach],
      ],
      { layers },
    )[0];
  return (within(1) ?? within(REACH_PX))?.properties.id;
}

export default function MapView(props: MapProps) {
  const { lines, anomalies = NO_ANOMALIES, selected, legend = true } = props;
  const { colors } = useTheme();
  const container = useRef<HTMLDivElement>(null);
  const { map, supported } = useMapLibre(container, colors, useSession().tile_url);
  const base = useQuery({ ...baseMapQuery, enabled: supported }).data;

  const drawn = useMemo(() => lineFeatures(lines), [lines]);
  const chosen = useMemo(
    () => anomalies.filter(({ id }) => id === selected),
    [anomalies, selected],
  );
  const marks = useMemo(() => anomalyFeatures(anomalies), [anomalies]);
  const ring = useMemo(() => anomalyFeatures(chosen), [chosen]);
  useSource(map, "routes", drawn.routes);
  useSource(map, "stretches", drawn.stretches);
  useSource(map, "hot spots", drawn.hotSpots);
  useSource(map, "sites", drawn.sites);
  useSource(map, "anomalies", marks);
  useSource(map, "selection", ring);
  useSource(map, "land", base?.land);
  useSource(map, "states", base?.states);
  useSource(map, "counties", base?.counties);

  const whole = useMemo(() => boundsOf(lines.flatMap(({ route }) => route)), [lines]);
  const frame = (bounds: Bounds | undefined, animate: boolean) => {
    if (!map || !bounds) return;
    const { clientWidth, clientHeight } = map.getCanvas();
    const padding = Math.min(clientWidth, clientHeight) * 0.13;
    map.fitBounds(bounds, { padding, maxZoom: 18, animate, duration: 400 });
  };

  const wanted = (props.focus ?? whole)?.join();
  const framed = useRef<string>(undefined);
  const reframe = useEffectEvent(() => frame(props.focus ?? whole, false));
  useEffect(() => {
    if (!map || framed.current === wanted) return;
    framed.current = wanted;
    reframe();
  }, [map, wanted]);

  const reveal = useEffectEvent(() => {
    const at = chosen[0]?.at;
    if (map && at && !map.getBounds().contains(at)) map.panTo(at);
  });
  useEffect(() => {
    if (selected !== undefined) reveal();
  }, [selected]);

  const targetAt = useEffectEvent((on: MapLibre, point: Point) => {
    const { onAnomaly, onLine } = props;
    const anomaly = onAnomaly && idNear(on, point, ANOMALY_LAYERS);
    if (anomaly !== undefined) return () => onAnomaly?.(anomaly);
    const line = onLine && idNear(on, point, ["routes"]);
    return line === undefined ? undefined : () => onLine?.(line);
  });
  useEffect(() => {
    if (!map) return;
    map.on("click", ({ point }) => targetAt(map, point)?.());
    map.on("mousemove", ({ point }) => {
      map.getCanvas().style.cursor = targetAt(map, point) ? "pointer" : "";
    });
    map.on("idle", () => {
      // A feature near a tile's edge is rendered in both tiles.
      const rendered = map.queryRenderedFeatures({ layers: ANOMALY_LAYERS });
      const ids = new Set(rendered.map(({ properties }) => properties.id));
      map.getContainer().dataset.anomaliesDrawn = String(ids.size);
    });
  }, [map]);

  if (!supported) {
    return (
      <Empty icon={MapPinOff} title="This browser can't draw the map">
        The map needs WebGL, which is turned off or missing here. Everything else works without it.
      </Empty>
    );
  }
  return (
    <>
      <Box sx={{ position: "relative", flex: "1 1 0", minHeight: 160, overflow: "hidden" }}>
        <div ref={container} data-testid="map" style={{ position: "absolute", inset: 0 }} />
        {map && (
          <MapLabels
            map={map}
            lines={lines}
            regions={base?.regions ?? []}
            named={props.named ?? false}
          />
        )}
        <Paper
          variant="outlined"
          sx={{ position: "absolute", right: 8, bottom: 32, display: "grid" }}
        >
          <Tool label="Zoom the map in" icon={Plus} onClick={() => map?.zoomIn()} />
          <Tool label="Zoom the map out" icon={Minus} onClick={() => map?.zoomOut()} />
          <Tool label="Fit the map" icon={Maximize} onClick={() => frame(whole, true)} />
        </Paper>
      </Box>
      {legend && <MapLegend lines={lines} />}
    </>
  );
}
