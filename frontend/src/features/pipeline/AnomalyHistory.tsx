import { Typography } from "@mui/material";
import { type AnomalyDetail, useHistory } from "@/api/anomalies";
import type { Schemas } from "@/api/client";
import { JointLink } from "@/components/anomaly/JointLink";
import { Fact, Facts } from "@/components/Facts";
import { Row } from "@/components/Row";
import { Pending } from "@/components/States";
import { fixed } from "@/lib/format";
import { date } from "@/lib/time";

/** One line for a run, which may have called a cluster as many pits. */
function RunCalls({ calls }: { calls: Schemas["Call"][] }) {
  const [deepest] = calls.toSorted((a, b) => (b.depth_pct ?? 0) - (a.depth_pct ?? 0));
  if (!deepest) return null;
  const { run, row, confidence, depth_pct } = deepest;
  const which = calls.length > 1 ? `deepest of ${calls.length}` : `row ${row}`;
  return (
    <Fact name={`${date(run.date)}, ${which}`}>
      {confidence !== null && (
        <Typography
          variant="caption"
          title="Confidence of its match to an earlier call"
          sx={{ mr: 1 }}
        >
          match {fixed(Math.floor(confidence * 100))}%
        </Typography>
      )}
      {fixed(depth_pct)}% deep
    </Fact>
  );
}

/** What each run called this anomaly, and the way to the joint on which they were matched. */
export function AnomalyHistory({
  pipeline,
  anomaly,
}: {
  pipeline: number;
  anomaly: AnomalyDetail;
}) {
  const history = useHistory(anomaly.feature);
  const calls = history.data?.calls;
  if (!calls) return <Pending query={history} />;
  const runs = [...new Set(calls.map(({ run }) => run.id))];
  return (
    <div>
      <Row sx={{ justifyContent: "space-between" }}>
        <Typography variant="h3">Calls in each run</Typography>
        <JointLink pipeline={pipeline} anomaly={anomaly} calls={calls} />
      </Row>
      {calls.length > 1 ? (
        <Facts>
          {runs.map((id) => (
            <RunCalls key={id} calls={calls.filter(({ run }) => run.id === id)} />
          ))}
        </Facts>
      ) : (
        <Typography variant="body2">No other run has a call that matches it.</Typography>
      )}
    </div>
  );
}
