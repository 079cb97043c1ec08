import { Typography } from "@mui/material";
import type { AnomalyDetail } from "@/api/anomalies";
import { useUnits } from "@/api/session";
import { Fact, Facts } from "@/components/Facts";
import { clock, fixed, words } from "@/lib/format";
import { REPAIR_NAMES } from "@/lib/repairs";
import { date } from "@/lib/time";

export function Reported({ anomaly }: { anomaly: AnomalyDetail }) {
  const { size, wall } = useUnits();
  return (
    <div>
      <Typography variant="h3">As reported on {date(anomaly.run_date)}</Typography>
      <Facts>
        <Fact name="Depth">
          {fixed(anomaly.depth_pct)} ± {fixed(anomaly.depth_tolerance_pct)}% of{" "}
          {wall.text(anomaly.wall_mm)}
        </Fact>
        <Fact name="Length">{size.text(anomaly.length_mm)}</Fact>
        <Fact name="Width">{size.text(anomaly.width_mm)}</Fact>
        <Fact name="Surface">{words(anomaly.surface)}</Fact>
        <Fact name="Clock">{clock(anomaly.clock_deg)}</Fact>
        {anomaly.joint && <Fact name="Joint">{anomaly.joint}</Fact>}
        {anomaly.repair && (
          <Fact name="Repair">
            {REPAIR_NAMES[anomaly.repair]}, {anomaly.repaired ? "restores" : "doesn't restore"}{" "}
            strength
          </Fact>
        )}
        {anomaly.comment && <Fact name="Comment">{anomaly.comment}</Fact>}
      </Facts>
    </div>
  );
}
