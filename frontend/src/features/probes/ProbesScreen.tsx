import { Box, Button } from "@mui/material";
import { Gauge } from "lucide-react";
import { useState } from "react";
import type { Pipeline } from "@/api/pipelines";
import { useRole } from "@/api/session";
import { Dropdown } from "@/components/Choice";
import { Page } from "@/components/Page";
import { SectionTabs } from "@/components/SectionTabs";
import { Empty, Pending } from "@/components/States";
import { PipelinePicker, WithPipeline } from "@/components/WithPipeline";
import { useUrlState } from "@/lib/useUrlState";
import { EffectPanel } from "./EffectPanel";
import { FlawsTable } from "./FlawsTable";
import { ProbeFigures } from "./ProbeFigures";
import { ProbeForm } from "./ProbeForm";
import { type Probe, useProbes, useTrack } from "./queries";
import { TrackPanel } from "./TrackPanel";

function Tracked({ probe }: { probe: Probe }) {
  const track = useTrack(probe.id);
  if (!track.data) return <Pending query={track} />;
  return (
    <>
      <ProbeFigures probe={probe} track={track.data} />
      <Box
        sx={{
          display: "grid",
          gap: 1.25,
          gridTemplateColumns: { xs: "100%", lg: "minmax(0, 1fr) 400px" },
          minHeight: "max(480px, 62vh)",
        }}
      >
        <TrackPanel track={track.data} />
        <EffectPanel probe={probe} track={track.data} />
      </Box>
      <FlawsTable pipeline={probe.pipeline} track={track.data} />
    </>
  );
}

function Screen({ pipeline }: { pipeline: Pipeline }) {
  const probes = useProbes(pipeline.id);
  const url = useUrlState();
  const engineer = useRole("engineer");
  const [editing, setEditing] = useState<{ probe?: Probe }>();
  const probe = probes.data?.find(({ id }) => id === url.whole("probe")) ?? probes.data?.[0];
  const add = engineer && (
    <Button variant={probe ? "outlined" : "contained"} onClick={() => setEditing({})}>
      Add a probe
    </Button>
  );
  const actions = probe && (
    <>
      <Dropdown
        label="Probe"
        value={String(probe.id)}
        options={(probes.data ?? []).map(({ id, tag, name }) => [
          String(id),
          name ? `${name} (${tag})` : tag,
        ])}
        onChange={(id) => url.set({ probe: id })}
      />
      {engineer && (
        <Button variant="outlined" onClick={() => setEditing({ probe })}>
          Edit
        </Button>
      )}
      {add}
    </>
  );
  return (
    <Page title="Growth" context={<PipelinePicker pipeline={pipeline} />} actions={actions}>
      <SectionTabs section="Growth" pipeline={pipeline} />
      {!probes.data ? (
        <Pending query={probes} />
      ) : probe ? (
        <Tracked key={probe.id} probe={probe} />
      ) : (
        <Empty icon={Gauge} title="This line has no probe" action={add}>
          A corrosion probe, a fixed ultrasonic gauge or a monitored pit shows a change of rate
          between runs, and the forecasts of the flaws near it follow.
          {!engineer && " An engineer can add one."}
        </Empty>
      )}
      {editing && (
        <ProbeForm
          pipeline={pipeline.id}
          probe={editing.probe}
          onClose={() => setEditing(undefined)}
          onSaved={({ id }) => url.set({ probe: id })}
        />
      )}
    </Page>
  );
}

export default function ProbesScreen() {
  return <WithPipeline title="Growth" screen={Screen} />;
}
