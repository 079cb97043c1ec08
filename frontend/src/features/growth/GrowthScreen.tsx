import { Alert, Box } from "@mui/material";
import { TrendingUp } from "lucide-react";
import { DEFAULT_MODEL, useGrowth } from "@/api/assessments";
import type { Pipeline } from "@/api/pipelines";
import { useStatus } from "@/api/status";
import { InspectionsButton } from "@/components/AssessedPage";
import { Notes } from "@/components/Notes";
import { Page } from "@/components/Page";
import { Panel } from "@/components/Panel";
import { FailedAssessment, Reassess } from "@/components/Reassess";
import { SectionTabs } from "@/components/SectionTabs";
import { Empty, Pending } from "@/components/States";
import { PipelinePicker, WithPipeline } from "@/components/WithPipeline";
import { date } from "@/lib/time";
import { FitPanel } from "./FitPanel";
import { HotSpotsTable } from "./HotSpotsTable";
import { ModelPanel } from "./ModelPanel";
import { SamplingPanel } from "./sampling/SamplingPanel";
import { ToolsTable } from "./ToolsTable";

const COLUMNS = { xs: "minmax(0, 1fr)", lg: "minmax(0, 2fr) minmax(0, 3fr)" };

function Screen({ pipeline }: { pipeline: Pipeline }) {
  const { query: statuses, status } = useStatus(pipeline.id);
  const query = useGrowth(status?.assessment?.id);
  const growth = query.data;
  const fits = growth?.fits ?? [];
  const unfitted = (
    <Panel title="What the fit rests on">
      {status && (growth || !status.assessment) ? (
        <Empty
          icon={TrendingUp}
          title="Nothing is fitted yet"
          action={<InspectionsButton pipeline={pipeline} />}
        >
          Growth is learned when a line with an inspection is assessed.
        </Empty>
      ) : (
        <Pending query={status ? query : statuses} />
      )}
    </Panel>
  );
  return (
    <Page
      title="Growth"
      context={<PipelinePicker pipeline={pipeline} />}
      actions={status && <Reassess status={status} />}
    >
      <SectionTabs section="Growth" pipeline={pipeline} />
      {status && <FailedAssessment status={status} />}
      {growth && growth.model !== DEFAULT_MODEL && fits.length > 0 && (
        <Alert severity="warning">
          <strong>This line is assessed by {growth.label}.</strong> The fit, the tools and the
          places of the hot spots are the default model's, and the forecasts don't use them.
        </Alert>
      )}
      <Box sx={{ display: "grid", gap: 1.25, gridTemplateColumns: COLUMNS }}>
        <ModelPanel pipeline={pipeline.id} growth={growth} />
        <Box sx={{ display: "grid", gap: 1.25, gridTemplateColumns: "minmax(0, 1fr)" }}>
          {fits.length === 0 && unfitted}
          {fits.map((fit) => (
            <FitPanel
              key={fit.tools.at(-1)?.run}
              fit={fit}
              note={
                fits.length > 1
                  ? `Where the run of ${date(fit.tools.at(-1)?.date)} is the newest`
                  : undefined
              }
            />
          ))}
        </Box>
      </Box>
      {growth && growth.warnings.length > 0 && (
        <Panel padded title="Warnings">
          <Notes label="Warnings" notes={growth.warnings} />
        </Panel>
      )}
      {fits.map((fit) => (
        <ToolsTable key={fit.tools.at(-1)?.run} fit={fit} />
      ))}
      {growth && fits.length > 0 && <HotSpotsTable pipeline={pipeline} growth={growth} />}
      {fits.length > 0 && <SamplingPanel pipeline={pipeline} />}
    </Page>
  );
}

export default function GrowthScreen() {
  return <WithPipeline title="Growth" screen={Screen} />;
}
