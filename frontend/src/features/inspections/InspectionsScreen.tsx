import { useQuery } from "@tanstack/react-query";
import { api, askAll } from "@/api/client";
import type { Pipeline } from "@/api/pipelines";
import { useRole } from "@/api/session";
import { NewPipelineButton } from "@/components/NoPipelines";
import { Page } from "@/components/Page";
import { SectionTabs } from "@/components/SectionTabs";
import { Pending } from "@/components/States";
import { PipelinePicker, WithPipeline } from "@/components/WithPipeline";
import { ImportPanel } from "./ImportPanel";
import { RepairsTable } from "./RepairsTable";
import { RunsTable } from "./RunsTable";

function Screen({ pipeline }: { pipeline: Pipeline }) {
  const runs = useQuery({
    queryKey: ["inspections", "runs", pipeline.id],
    queryFn: () =>
      askAll((page) =>
        api.GET("/api/v1/runs/", { params: { query: { ...page, pipeline: pipeline.id } } }),
      ),
  });
  return (
    <Page
      title="Inspections"
      context={<PipelinePicker pipeline={pipeline} />}
      actions={<NewPipelineButton variant="outlined" />}
    >
      <SectionTabs section="Inspections" pipeline={pipeline} />
      {useRole("engineer") && <ImportPanel pipeline={pipeline} />}
      {runs.data ? <RunsTable runs={runs.data} /> : <Pending query={runs} />}
      {runs.data?.[0] && <RepairsTable runs={runs.data} newest={runs.data[0]} />}
    </Page>
  );
}

export default function InspectionsScreen() {
  return <WithPipeline title="Inspections" screen={Screen} />;
}
