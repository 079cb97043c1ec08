import { Box, Typography, useTheme } from "@mui/material";
import { RiskLegend } from "@/components/Risk";
import { Row } from "@/components/Row";
import { words } from "@/lib/format";
import { SITE_OUTLINES } from "./style";
import type { MapLine } from "./types";

export function MapLegend({ lines }: { lines: MapLine[] }) {
  const { colors } = useTheme();
  const kinds = new Set(lines.flatMap(({ sites }) => sites.map(({ kind }) => kind)));
  return (
    <Row
      wrap
      gap={1.25}
      role="group"
      aria-label="Map legend"
      sx={{ px: 1.5, py: 0.625, rowGap: 0, borderTop: 1, borderColor: "divider" }}
    >
      <RiskLegend />
      {lines.some(({ hotSpots }) => hotSpots?.length) && (
        <Row gap={0.5}>
          <Box sx={{ width: 12, height: 12, borderRadius: "50%", background: colors.map.hot }} />
          <Typography variant="caption">Hot spot</Typography>
        </Row>
      )}
      {[...kinds].map((kind) => (
        <Row key={kind} gap={0.5}>
          <svg width={12} height={12} viewBox="-1 -1 2 2" aria-hidden="true">
            <path d={SITE_OUTLINES[kind]} fill="none" stroke={colors.text} strokeWidth={0.2} />
          </svg>
          <Typography variant="caption">{words(kind)}</Typography>
        </Row>
      ))}
    </Row>
  );
}
