import { useUnits } from "@/api/session";
import { Figure, Figures } from "@/components/Figures";
import { Tag, WarningTag } from "@/components/Tag";
import { fixed, NONE } from "@/lib/format";
import { date } from "@/lib/time";
import { stretchText } from "@/lib/units";
import type { Probe, Track } from "./queries";

export function ProbeFigures({ probe, track }: { probe: Probe; track: Track }) {
  const units = useUnits();
  const { rate } = units;
  const { finding, run_date } = track;
  const standIn = finding?.baseline_mm_per_year != null && !finding.baseline_before_run;
  const factor = probe.settings.enabled ? finding?.factor : null;
  const range =
    finding &&
    `${rate.number(finding.rate_low_mm_per_year)} to ${rate.number(finding.rate_high_mm_per_year)}, on ${date(finding.last_date)}`;
  return (
    <Figures label="What the probe shows">
      <Figure
        label={standIn ? "Rate in its first months" : "Rate before the run"}
        note={run_date ? `Run of ${date(run_date)}` : "No run covers its stretch"}
      >
        {rate.text(finding?.baseline_mm_per_year)}
      </Figure>
      <Figure label="Rate since the run" note="Mean of the time measured">
        {rate.text(finding?.since_run_mm_per_year)}
      </Figure>
      <Figure label="Latest rate" note={range ?? "The readings show none"}>
        {rate.text(finding?.rate_mm_per_year)}
        {finding?.faster && <WarningTag>Faster</WarningTag>}
      </Figure>
      <Figure
        label="Factor on future growth"
        note={factor == null ? "It changes no forecast" : "For a flaw that grew as the probe did"}
      >
        {factor == null ? NONE : `×${fixed(factor, 1)}`}
        {!probe.settings.enabled && <Tag tone="unknown">Switched off</Tag>}
      </Figure>
      <Figure
        label="Flaws in its stretch"
        note={`${track.external ? "Outside" : "Inside"}, ${stretchText(units, track)}`}
      >
        {fixed(track.flaw_count)}
      </Figure>
    </Figures>
  );
}
