import { Alert, Button, Typography } from "@mui/material";
import { Play } from "lucide-react";
import { useState } from "react";
import { isActive } from "@/api/jobs";
import type { Pipeline } from "@/api/pipelines";
import { useRole } from "@/api/session";
import { Dropdown } from "@/components/Choice";
import { JobProgress } from "@/components/JobProgress";
import { Panel } from "@/components/Panel";
import { Pending } from "@/components/States";
import { fixed } from "@/lib/format";
import { dateTime } from "@/lib/time";
import { useUrlState } from "@/lib/useUrlState";
import { Diagnostics } from "./Diagnostics";
import { useAttempts, useSamplingJob, useStartSampling } from "./queries";
import { Verdict } from "./Verdict";

const MOST_DRAWS = ["1500", "5000"] as const;

function Start({ start }: { start: ReturnType<typeof useStartSampling> }) {
  const [draws, setDraws] = useState<string>(MOST_DRAWS[0]);
  return (
    <>
      <Dropdown
        label="Most draws"
        value={draws}
        options={MOST_DRAWS.map((each) => [each, `Up to ${fixed(Number(each))} draws a chain`])}
        onChange={setDraws}
      />
      <Button
        variant="outlined"
        startIcon={<Play size={14} aria-hidden />}
        loading={start.isPending}
        onClick={() => start.mutate(Number(draws))}
      >
        Run full model
      </Button>
    </>
  );
}

function Sampling({ pipeline }: { pipeline: number }) {
  const url = useUrlState();
  const allowed = useRole("engineer");
  const jobs = useSamplingJob(pipeline);
  const job = jobs.data;
  const query = useAttempts(pipeline, job);
  const start = useStartSampling(pipeline);
  const attempts = query.data ?? [];
  const shown = attempts.find(({ id }) => id === url.whole("attempt")) ?? attempts[0];
  const failure = start.error?.message ?? (job?.status === "failed" ? job.message : undefined);
  const actions = (
    <>
      {shown && attempts.length > 1 && (
        <Dropdown
          label="Attempt"
          value={String(shown.id)}
          options={attempts.map(({ id, created_at, converged }) => [
            String(id),
            `${dateTime(created_at)}, ${converged ? "converged" : "not converged"}`,
          ])}
          onChange={(id) => url.set({ attempt: Number(id) === attempts[0]?.id ? null : id })}
        />
      )}
      {job && isActive(job) ? <JobProgress job={job} /> : allowed && <Start start={start} />}
    </>
  );
  return (
    <Panel title="Full model" padded actions={query.data && actions} sx={{ flex: "none" }}>
      {failure && (
        <Alert severity="error">
          <strong>The full model could not be run.</strong> {failure}
        </Alert>
      )}
      {!query.data ? (
        <Pending query={jobs.error ? jobs : query} />
      ) : shown ? (
        <>
          <Verdict attempt={shown} attempts={attempts} />
          <Diagnostics attempt={shown} />
        </>
      ) : (
        <Typography color="textSecondary">
          The fast fit approximates what the line's flaws share. The full model samples it with
          PyMC, and replaces the fast fit only if its chains converge. It takes minutes, and
          assessments carry on meanwhile. {!allowed && "An engineer can run it."}
        </Typography>
      )}
    </Panel>
  );
}

export function SamplingPanel({ pipeline }: { pipeline: Pipeline }) {
  return <Sampling key={pipeline.id} pipeline={pipeline.id} />;
}
