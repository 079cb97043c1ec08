import { Typography } from "@mui/material";
import type { AnomalyDetail } from "@/api/anomalies";
import { useUnits } from "@/api/session";
import { Fact, Facts } from "@/components/Facts";
import { Row } from "@/components/Row";
import { fixed } from "@/lib/format";

export function BurstPressures({ anomaly }: { anomaly: AnomalyDetail }) {
  const { pressure } = useUnits();
  const methods = {
    B31G: anomaly.b31g_mpa,
    "Modified B31G": anomaly.modified_b31g_mpa,
    "…with tool tolerance": anomaly.with_tolerance_mpa,
    "Vendor's Modified B31G": anomaly.vendor_modified_b31g_mpa,
    "Vendor's effective area": anomaly.vendor_effective_area_mpa,
  };
  return (
    <div>
      <Row sx={{ justifyContent: "space-between" }}>
        <Typography variant="h3">Burst pressure</Typography>
        <Typography variant="caption">MAOP {pressure.text(anomaly.maop_mpa)}</Typography>
      </Row>
      <Facts>
        {Object.entries(methods).map(
          ([name, burst]) =>
            burst !== null && (
              <Fact key={name} name={name}>
                {pressure.text(burst)}
                <Typography variant="caption" sx={{ ml: 1 }}>
                  {fixed(burst / anomaly.maop_mpa, 2)} × MAOP
                </Typography>
              </Fact>
            ),
        )}
      </Facts>
    </div>
  );
}
