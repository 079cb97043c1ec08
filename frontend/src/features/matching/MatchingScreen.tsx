import { Alert, Button, Snackbar } from "@mui/material";
import { GitCompareArrows, RefreshCw, Unlink } from "lucide-react";
import { Link } from "react-router";
import { isActive } from "@/api/jobs";
import type { Pipeline } from "@/api/pipelines";
import { useRole } from "@/api/session";
import { Dropdown } from "@/components/Choice";
import { JobProgress } from "@/components/JobProgress";
import { Page } from "@/components/Page";
import { SectionTabs } from "@/components/SectionTabs";
import { Empty, Pending } from "@/components/States";
import { PipelinePicker, WithPipeline } from "@/components/WithPipeline";
import { date } from "@/lib/time";
import { useUrlState } from "@/lib/useUrlState";
import { MarkersPanel } from "./MarkersPanel";
import { type Comparison, useComparisons, useRuns } from "./queries";
import { Review } from "./Review";
import { type Rematch, useRematch } from "./useRematch";

const pairName = ({ old_run, new_run, refusal }: Comparison) =>
  `${date(old_run.date)} → ${date(new_run.date)}${refusal && " (refused)"}`;

function RematchButton({ rematch: { job, rerun } }: { rematch: Rematch }) {
  const allowed = useRole("engineer");
  if (job && isActive(job)) return <JobProgress job={job} />;
  return (
    allowed && (
      <Button
        variant="outlined"
        startIcon={<RefreshCw size={14} aria-hidden />}
        loading={rerun.isPending}
        onClick={() => rerun.mutate()}
      >
        Match again
      </Button>
    )
  );
}

function Screen({ pipeline }: { pipeline: Pipeline }) {
  const url = useUrlState();
  const rematch = useRematch(pipeline.id);
  const comparisons = useComparisons(pipeline.id);
  const pairs = comparisons.data ?? [];
  const runs = useRuns(pipeline.id, pairs[0]?.matched_at);
  // The URL names runs, which outlive a rematch. A link may give only one of the two.
  const named = (side: "old" | "new", { id }: { id: number }) => (url.whole(side) ?? id) === id;
  const comparison =
    pairs.find((pair) => named("old", pair.old_run) && named("new", pair.new_run)) ?? pairs[0];
  const failed = [rematch.decide, rematch.undo, rematch.rerun].find(({ isError }) => isError);
  const enough = (runs.data?.length ?? 0) > 1;

  const choose = (id: string) => {
    const pair = pairs.find((each) => String(each.id) === id);
    url.set({
      old: pair?.old_run.id,
      new: pair?.new_run.id,
      page: null,
      at: null,
      anomalies: null,
      zoom: null,
    });
  };
  const toRuns = (
    <Button variant="contained" component={Link} to={`/inspections/${pipeline.id}`}>
      Go to the runs
    </Button>
  );
  const body = () => {
    if (!comparisons.data) return <Pending query={comparisons} />;
    if (!runs.data) return <Pending query={runs} />;
    if (comparison && !comparison.refusal) {
      return (
        <Review
          key={pairName(comparison)}
          pipeline={pipeline.id}
          comparison={comparison}
          runs={runs.data}
          rematch={rematch}
        />
      );
    }
    return (
      <>
        {comparison ? (
          <Empty icon={Unlink} title="These runs could not be lined up" action={toRuns}>
            {comparison.refusal} Their anomalies were not matched.
          </Empty>
        ) : enough ? (
          <Empty icon={GitCompareArrows} title="The runs have not been matched yet">
            Matching starts by itself after an import, and its result will appear here.
          </Empty>
        ) : (
          <Empty icon={GitCompareArrows} title="Matching needs two runs" action={toRuns}>
            This line has {runs.data.length === 1 ? "one" : "none"}. Once two are imported, their
            girth welds are aligned and their anomalies matched.
          </Empty>
        )}
        <MarkersPanel pipeline={pipeline.id} runs={runs.data} />
      </>
    );
  };

  return (
    <Page
      title="Inspections"
      context={
        <>
          <PipelinePicker pipeline={pipeline} />
          {comparison && (
            <Dropdown
              label="Runs to compare"
              value={String(comparison.id)}
              options={pairs.map((pair) => [String(pair.id), pairName(pair)])}
              onChange={choose}
            />
          )}
        </>
      }
      actions={enough && <RematchButton rematch={rematch} />}
    >
      <SectionTabs section="Inspections" pipeline={pipeline} />
      {rematch.job?.status === "failed" && (
        <Alert severity="error">
          <strong>The matching failed.</strong> {rematch.job.message}
        </Alert>
      )}
      {comparison && !comparison.consecutive && !comparison.refusal && (
        <Alert severity="info">
          There is a run between these two. Only the anomalies that it missed are matched here.
        </Alert>
      )}
      {body()}
      <Snackbar
        open={Boolean(failed)}
        autoHideDuration={8000}
        onClose={failed?.reset}
        message={`Nothing was changed. ${failed?.error?.message ?? ""}`}
      />
    </Page>
  );
}

export default function MatchingScreen() {
  return <WithPipeline title="Inspections" screen={Screen} />;
}
