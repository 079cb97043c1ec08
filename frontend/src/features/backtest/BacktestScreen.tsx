import { Alert, Button, Typography } from "@mui/material";
import { History, Play } from "lucide-react";
import { Link } from "react-router";
import { isActive } from "@/api/jobs";
import type { Pipeline } from "@/api/pipelines";
import { useRole } from "@/api/session";
import { Age } from "@/components/Age";
import { JobProgress } from "@/components/JobProgress";
import { Page } from "@/components/Page";
import { SectionTabs } from "@/components/SectionTabs";
import { Empty, Pending } from "@/components/States";
import { PipelinePicker, WithPipeline } from "@/components/WithPipeline";
import { count } from "@/lib/format";
import { type State, useBacktest, useStartBacktest } from "./queries";
import { Result } from "./Result";

function Nothing({ pipeline, state }: { pipeline: Pipeline; state: State }) {
  const allowed = useRole("engineer");
  if (state.runs < state.least_runs) {
    const toRuns = (
      <Button variant="contained" component={Link} to={`/inspections/${pipeline.id}`}>
        Go to the runs
      </Button>
    );
    return (
      <Empty icon={History} title={`A backtest needs ${state.least_runs} runs`} action={toRuns}>
        It learns from two and hides the last. This line has {count(state.runs, "aligned run")}.
      </Empty>
    );
  }
  const running = isActive(state.job);
  return (
    <Empty icon={History} title={running ? "Backtesting" : "No backtest yet"}>
      A backtest hides the last run, forecasts its calls by every growth method, and scores them
      alike. {!running && (allowed ? "Choose Run backtest." : "An engineer can run one.")}
    </Empty>
  );
}

function Screen({ pipeline }: { pipeline: Pipeline }) {
  const query = useBacktest(pipeline.id);
  const start = useStartBacktest(pipeline.id);
  const allowed = useRole("engineer");
  const state = query.data;
  const { job, result } = state ?? {};
  const failure = start.error?.message ?? (job?.status === "failed" ? job.message : undefined);
  const actions = state && (
    <>
      {result && (
        <Typography variant="body2" color="textSecondary">
          Backtested <Age time={result.created_at} />
        </Typography>
      )}
      {job && isActive(job) ? (
        <JobProgress job={job} />
      ) : (
        allowed &&
        state.runs >= state.least_runs && (
          <Button
            variant={result && !result.outdated ? "outlined" : "contained"}
            startIcon={<Play size={14} aria-hidden />}
            loading={start.isPending}
            onClick={() => start.mutate()}
          >
            Run backtest
          </Button>
        )
      )}
    </>
  );
  return (
    <Page title="Growth" context={<PipelinePicker pipeline={pipeline} />} actions={actions}>
      <SectionTabs section="Growth" pipeline={pipeline} />
      {failure && (
        <Alert severity="error">
          <strong>The last backtest failed.</strong> {failure}
        </Alert>
      )}
      {result?.outdated && (
        <Alert severity="warning">
          <strong>This backtest is out of date.</strong> The runs, their matches, the field records
          or the pipe have changed since it was made.
        </Alert>
      )}
      {!state ? (
        <Pending query={query} />
      ) : result ? (
        <Result key={pipeline.id} pipeline={pipeline.id} backtest={result} />
      ) : (
        <Nothing pipeline={pipeline} state={state} />
      )}
    </Page>
  );
}

export default function BacktestScreen() {
  return <WithPipeline title="Growth" screen={Screen} />;
}
