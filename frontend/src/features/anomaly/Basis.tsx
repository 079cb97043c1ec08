import { Link, Typography } from "@mui/material";
import { Link as RouterLink } from "react-router";
import type { AnomalyDetail } from "@/api/anomalies";
import { type AssessmentSummary, DEFAULT_MODEL, useGrowth } from "@/api/assessments";
import { Panel } from "@/components/Panel";
import { WarningTag } from "@/components/Tag";
import { count } from "@/lib/format";

const NOTABLY_SHALLOWER_PCT = 5;

interface Props {
  pipeline: number;
  assessment: AssessmentSummary;
  anomaly: AnomalyDetail;
}

export function Basis({ pipeline, assessment, anomaly }: Props) {
  const growth = useGrowth(assessment.id).data;
  const other = growth && growth.model !== DEFAULT_MODEL;
  const toModel = (
    <Link component={RouterLink} to={`/growth/${pipeline}`} variant="body2">
      See the model
    </Link>
  );
  return (
    <Panel padded title="What it rests on" actions={toModel}>
      {other && (
        <Typography variant="body2" sx={{ fontWeight: 600 }}>
          The bias, the bars, the neighbourhood and what follows are the default model's. This
          forecast doesn't use them.
        </Typography>
      )}
      <Typography variant="body2">{anomaly.growth.basis.join(" ")}</Typography>
      {!other && anomaly.depth_mean_pct < anomaly.depth_pct - NOTABLY_SHALLOWER_PCT && (
        <Typography variant="body2">
          The forecast starts below the call because it also weighs the other runs and the line's
          other flaws: where most are shallow, a deep call is more often too deep than too shallow.
          The rules for a repair at once use the call itself.
        </Typography>
      )}
      {!!growth?.warnings.length && (
        <Link component={RouterLink} to={`/growth/${pipeline}`} sx={{ alignSelf: "start" }}>
          <WarningTag>{`${count(growth.warnings.length, "warning")} about this line's growth`}</WarningTag>
        </Link>
      )}
    </Panel>
  );
}
