import { Alert, Typography } from "@mui/material";
import { Age } from "@/components/Age";
import { count } from "@/lib/format";
import { duration } from "@/lib/time";
import type { Attempt } from "./queries";

interface Props {
  attempt: Attempt;
  /** Newest first. */
  attempts: Attempt[];
}

export function Verdict({ attempt, attempts }: Props) {
  const published = attempts.find((each) => each.converged && !each.outdated);
  return (
    <>
      {attempt.outdated && (
        <Alert severity="warning">
          <strong>Out of date.</strong> The runs, their matches, the field records, the pipe or its
          past conditions have changed since. Assessments don't use this attempt.
        </Alert>
      )}
      {!attempt.converged && (
        <Alert severity="warning">
          <strong>Not converged, so nothing was published.</strong> {attempt.reasons.join(" ")}{" "}
          {published ? "Another attempt's fit" : "The fast fit"} stands.
          {attempt.divergences === 0 && !published && " More draws may help."}
        </Alert>
      )}
      {attempt.converged && !attempt.outdated && (
        <Alert severity="info">
          <strong>Converged.</strong>{" "}
          {attempt === published
            ? "It replaces the fast fit until the line's data changes."
            : "A later attempt has replaced it."}
        </Alert>
      )}
      <Typography variant="body2" color="textSecondary">
        {count(attempt.chains, "chain")} of {count(attempt.draws, "draw")} with{" "}
        {count(attempt.divergences, "divergence")}, from {attempt.runs.join(", ")}. Requested by{" "}
        {attempt.created_by}; it took {duration(attempt.duration_s)} and ended{" "}
        <Age time={attempt.created_at} />. {attempt.rule}
      </Typography>
    </>
  );
}
