import { Box, Typography } from "@mui/material";
import type { AnomalyDetail } from "@/api/anomalies";
import { ActionTag, DueDate, DueIn } from "@/components/ActionBits";
import { Notes } from "@/components/Notes";
import { Row } from "@/components/Row";
import { NotSeenTag } from "@/components/Tag";
import { date } from "@/lib/time";

export function Recommendation({ anomaly }: { anomaly: AnomalyDetail }) {
  const { due, repair_due, kind } = anomaly;
  return (
    <Box sx={{ display: "grid", gap: 0.5 }}>
      <Row wrap sx={{ rowGap: 0 }}>
        {kind === "none" ? <b>No action</b> : <ActionTag action={anomaly} />}
        {due && (
          <Typography sx={{ fontWeight: 600 }}>
            Due <DueDate due={due} />
          </Typography>
        )}
        <DueIn due={due} />
        {anomaly.not_seen && <NotSeenTag />}
      </Row>
      <Typography variant="body2">
        {anomaly.reason}
        {kind === "inspect" && repair_due && ` It will need repair by ${date(repair_due)}.`}
      </Typography>
      {anomaly.not_seen && (
        <Notes
          label="Not seen"
          notes={[
            `The newest run has no call that matches it, so its row and size are from the run of ${date(anomaly.run_date)}. Match it, or record its repair.`,
          ]}
        />
      )}
      {anomaly.out_of_range && (
        <Notes
          label="Out of range"
          notes={[
            "It is too deep for the burst methods, so their pressures are outside their range.",
          ]}
        />
      )}
    </Box>
  );
}
