import { Box, Button, Typography } from "@mui/material";
import { ArrowLeft, SearchX } from "lucide-react";
import { Link as RouterLink, useParams } from "react-router";
import { type AnomalyDetail, useAnomaly } from "@/api/anomalies";
import type { AssessmentSummary } from "@/api/assessments";
import type { Pipeline } from "@/api/pipelines";
import { useUnits } from "@/api/session";
import type { Status } from "@/api/status";
import { AssessedPage } from "@/components/AssessedPage";
import { BurstPressures } from "@/components/anomaly/BurstPressures";
import { FailureChart } from "@/components/anomaly/FailureChart";
import { Recommendation } from "@/components/anomaly/Recommendation";
import { Reported } from "@/components/anomaly/Reported";
import { Panel } from "@/components/Panel";
import { Row } from "@/components/Row";
import { Empty, Pending } from "@/components/States";
import { NotSeenTag } from "@/components/Tag";
import { WithPipeline } from "@/components/WithPipeline";
import { useUrlState } from "@/lib/useUrlState";
import { AnomalyFigures } from "./AnomalyFigures";
import { Basis } from "./Basis";
import { Comparison } from "./Comparison";
import { Crossings } from "./Crossings";
import { DepthPanel } from "./DepthPanel";
import { assessedForecast, useFamilies } from "./forecasts";
import { Measurements } from "./Measurements";

const COLUMN = {
  display: "grid",
  gridTemplateColumns: "minmax(0, 1fr)",
  gap: 1.25,
  alignContent: "start",
};
const COLUMNS = { xs: "minmax(0, 1fr)", lg: "minmax(0, 1fr) clamp(330px, 24%, 440px)" };

interface Props {
  pipeline: number;
  assessment: AssessmentSummary;
  status: Status;
  anomaly: AnomalyDetail;
}

function Explanation({ status, ...props }: Props) {
  const { pipeline, assessment, anomaly } = props;
  const url = useUrlState();
  const comparing = url.text("compare") !== undefined;
  const families = useFamilies(anomaly, assessment, comparing);
  const others = (comparing && families.data?.forecasts) || [];
  const limits = status.actions?.limits;
  return (
    <>
      <AnomalyFigures anomaly={anomaly} />
      <Box sx={{ ...COLUMN, gridTemplateColumns: COLUMNS }}>
        <Box sx={COLUMN}>
          <DepthPanel
            anomaly={anomaly}
            asOf={assessment.as_of}
            leastBurst={limits?.least_burst_over_maop}
            comparing={comparing}
            others={others}
            shown={others.find(({ name }) => name === url.text("compare"))}
            onCompare={(on) => url.set({ compare: on ? "all" : null })}
          />
          {comparing && (
            <Comparison
              pipeline={pipeline}
              assessment={assessment}
              assessed={assessedForecast(anomaly, assessment.as_of)}
              families={families}
              limit={anomaly.growth.depth_limit?.depth_pct[0]}
              onShow={(compare) => url.set({ compare })}
            />
          )}
          <Crossings anomaly={anomaly} assessment={assessment} limits={limits} />
          <Measurements pipeline={pipeline} anomaly={anomaly} />
        </Box>
        <Box sx={COLUMN}>
          <Panel padded title="Action">
            <Recommendation anomaly={anomaly} />
            <FailureChart curves={anomaly.curves} asOf={assessment.as_of} height={210} />
          </Panel>
          <Basis {...props} />
          <Panel padded title="Size and strength">
            <BurstPressures anomaly={anomaly} />
            <Reported anomaly={anomaly} />
          </Panel>
        </Box>
      </Box>
    </>
  );
}

function Found(props: Omit<Props, "anomaly">) {
  const { distance } = useUnits();
  const asked = useParams().feature ?? "";
  const feature = /^\d{1,15}$/.test(asked) ? Number(asked) : undefined;
  const query = useAnomaly(props.assessment.id, feature, 0);
  const anomaly = query.data;
  const back = (search = "") => (
    <Button
      variant="outlined"
      component={RouterLink}
      to={`/pipelines/${props.pipeline}${search}`}
      startIcon={<ArrowLeft size={14} aria-hidden />}
    >
      Back to the pipeline
    </Button>
  );
  if (feature === undefined || query.error?.status === 404) {
    return (
      <Empty icon={SearchX} title="Not in this assessment" action={back()}>
        A newer inspection may have replaced this anomaly.
      </Empty>
    );
  }
  if (!anomaly) return <Pending query={query} />;
  return (
    <>
      <Row wrap gap={1.5}>
        {back(`?anomaly=${feature}`)}
        <Typography variant="h2">Anomaly at {distance.text(anomaly.distance_m)}</Typography>
        <Typography variant="caption">Tally row {anomaly.row}</Typography>
        {anomaly.not_seen && <NotSeenTag />}
      </Row>
      <Explanation {...props} anomaly={anomaly} />
    </>
  );
}

function Screen({ pipeline }: { pipeline: Pipeline }) {
  return (
    <AssessedPage title="Anomaly" pipeline={pipeline}>
      {(assessment, status) => (
        <Found pipeline={pipeline.id} assessment={assessment} status={status} />
      )}
    </AssessedPage>
  );
}

export default function AnomalyScreen() {
  return <WithPipeline title="Anomaly" screen={Screen} />;
}
