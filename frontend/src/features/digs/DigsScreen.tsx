import { Button } from "@mui/material";
import { Shovel } from "lucide-react";
import { useState } from "react";
import { Link } from "react-router";
import type { Pipeline } from "@/api/pipelines";
import { useRole } from "@/api/session";
import { Page } from "@/components/Page";
import { SectionTabs } from "@/components/SectionTabs";
import { Empty, Pending } from "@/components/States";
import { PipelinePicker, WithPipeline } from "@/components/WithPipeline";
import { useUrlState } from "@/lib/useUrlState";
import { ImportPanel } from "./ImportPanel";
import { type Content, useRuns } from "./queries";
import { DigMeasurements, RepairRecords } from "./Records";
import { Unity } from "./Unity";

function Screen({ pipeline }: { pipeline: Pipeline }) {
  const runs = useRuns(pipeline.id);
  const picked = useUrlState().whole("run");
  const [importing, setImporting] = useState<Content>();
  const run = runs.data?.find(({ id }) => id === picked) ?? runs.data?.[0];
  const buttons = (["measurements", "repairs"] as const).map((content) => (
    <Button key={content} variant="outlined" onClick={() => setImporting(content)}>
      Import {content}
    </Button>
  ));
  const toRuns = (
    <Button variant="contained" component={Link} to={`/inspections/${pipeline.id}`}>
      Go to the runs
    </Button>
  );
  return (
    <Page
      title="Inspections"
      context={<PipelinePicker pipeline={pipeline} />}
      actions={useRole("engineer") && run && buttons}
    >
      <SectionTabs section="Inspections" pipeline={pipeline} />
      {!runs.data ? (
        <Pending query={runs} />
      ) : run ? (
        <>
          {importing && (
            <ImportPanel
              key={importing}
              content={importing}
              runs={runs.data}
              run={run}
              onClose={() => setImporting(undefined)}
            />
          )}
          <Unity runs={runs.data} run={run} />
          <RepairRecords pipeline={pipeline.id} />
          <DigMeasurements pipeline={pipeline.id} />
        </>
      ) : (
        <Empty icon={Shovel} title="Import a run first" action={toRuns}>
          Digs and repairs are placed by a run's rows, joints or odometer.
        </Empty>
      )}
    </Page>
  );
}

export default function DigsScreen() {
  return <WithPipeline title="Inspections" screen={Screen} />;
}
