import { Box, ButtonBase, Link, Typography } from "@mui/material";
import { Link as RouterLink } from "react-router";
import type { HotSpot } from "@/api/assessments";
import type { Pipeline } from "@/api/pipelines";
import { useUnits } from "@/api/session";
import { Panel } from "@/components/Panel";
import { count, fixed } from "@/lib/format";
import { around, spanText } from "@/lib/hotSpots";
import type { View } from "./useView";

interface Props {
  pipeline: Pipeline;
  hotSpots: HotSpot[];
  view: View;
}

/** The stretches that grow fastest. On a small screen it gives way to a selected anomaly. */
export function HotSpotsPanel({ pipeline, hotSpots, view }: Props) {
  const units = useUnits();
  const crowded = view.selected !== undefined;
  return (
    <Panel
      title="Hot spots"
      note={`${fixed(hotSpots.length)} active now. Select to zoom.`}
      actions={
        <Link component={RouterLink} to={`/growth/${pipeline.id}`} variant="body2">
          Model
        </Link>
      }
      sx={{
        flex: "none",
        maxHeight: crowded ? 150 : 245,
        "@media (min-width: 1200px) and (max-height: 999px)": {
          display: crowded ? "none" : "flex",
        },
      }}
    >
      <Box component="ol" sx={{ m: 0, p: 0, listStyle: "none", overflowY: "auto" }}>
        {hotSpots.map((spot, index) => {
          const range = around(spot, pipeline.length_m);
          return (
            <li key={`${spot.start_m} ${spot.external}`}>
              <ButtonBase
                aria-pressed={view.zoom?.join() === range.join()}
                onClick={() => view.setZoom(range)}
                sx={({ colors }) => ({
                  display: "grid",
                  gridTemplateColumns: "18px 1fr auto",
                  width: "100%",
                  px: 1.5,
                  py: 0.5,
                  typography: "body2",
                  textAlign: "left",
                  borderTop: index ? `1px solid ${colors.grid}` : "none",
                  "& b": { color: colors.hot, gridRow: "span 2", alignSelf: "start" },
                  "& > :nth-of-type(even)": { textAlign: "right" },
                  "&:hover, &[aria-pressed=true]": { background: colors.raised },
                  "&[aria-pressed=true]": { boxShadow: `inset 3px 0 ${colors.accent}` },
                  "&.Mui-focusVisible": { outlineOffset: -2 },
                })}
              >
                <b>{index + 1}</b>
                <span>{spanText(units, spot)}</span>
                <span>{units.rate.text(spot.rate_mm_per_year)}</span>
                <Typography variant="caption">
                  {count(spot.anomalies, "anomaly", "anomalies")},{" "}
                  {spot.external ? "external" : "internal"}
                </Typography>
                <Typography variant="caption">{fixed(spot.multiple, 1)} × usual</Typography>
              </ButtonBase>
            </li>
          );
        })}
      </Box>
    </Panel>
  );
}
