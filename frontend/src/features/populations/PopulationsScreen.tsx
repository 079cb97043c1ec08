import { ScanSearch } from "lucide-react";
import { type AssessmentSummary, useFaultTree } from "@/api/assessments";
import type { Pipeline } from "@/api/pipelines";
import { useStatus } from "@/api/status";
import { InspectionsButton } from "@/components/AssessedPage";
import { Figure, FigureCell, Figures } from "@/components/Figures";
import { Page } from "@/components/Page";
import { FailedAssessment, Reassess } from "@/components/Reassess";
import { SectionTabs } from "@/components/SectionTabs";
import { Empty, Pending } from "@/components/States";
import { PipelinePicker, WithPipeline } from "@/components/WithPipeline";
import { useYear, YearSlider } from "@/components/YearSlider";
import { count, probability } from "@/lib/format";
import { monthAfter } from "@/lib/time";
import { useUrlState } from "@/lib/useUrlState";
import { FitPanel } from "./FitPanel";
import { ForecastPanel } from "./ForecastPanel";
import { percent, pits, unseenRisk } from "./figures";
import { type Population, usePopulations } from "./queries";
import { StretchTable } from "./StretchTable";

function NoPopulations({ pipeline }: { pipeline: Pipeline }) {
  const action = <InspectionsButton pipeline={pipeline} />;
  return (
    <Empty icon={ScanSearch} title="No pit populations yet" action={action}>
      Import a run that sizes metal loss. The next assessment then estimates the pits that it
      missed, and those still to start.
    </Empty>
  );
}

function Headline({ assessment, rows }: { assessment: AssessmentSummary; rows: Population[] }) {
  const year = useYear(assessment);
  const nodes = useFaultTree(assessment.id).data?.nodes;
  const risk = nodes && unseenRisk(nodes, year);
  const poor = rows.filter(({ stretch }) => stretch.verdict === "poor").length;
  return (
    <Figures label="Unseen pits">
      <Figure label="Unseen pits now" note="10% or deeper, and in no tally row">
        {pits(rows.reduce((sum, row) => sum + row.unseen_from_10_pct, 0))}
      </Figure>
      <Figure label="Their annual probability" note={`From ${monthAfter(assessment.as_of, year)}`}>
        {probability(risk?.annual)}
      </Figure>
      <Figure label="Share of the corrosion risk" note={`${percent(risk?.ofAll)} of all threats`}>
        {percent(risk?.ofCorrosion)}
      </Figure>
      <Figure label="Bad fits" note={`Of ${count(rows.length, "stretch", "stretches")}`}>
        {poor}
      </Figure>
      <FigureCell control>
        <YearSlider assessment={assessment} />
      </FigureCell>
    </Figures>
  );
}

function Results({ pipeline, assessment }: { pipeline: Pipeline; assessment: AssessmentSummary }) {
  const url = useUrlState();
  const year = useYear(assessment);
  const query = usePopulations(pipeline.id, assessment.id);
  const rows = query.data;
  if (!rows) return <Pending query={query} />;
  const [riskiest] = rows.toSorted((a, b) => (b.annual_pof[0] ?? 0) - (a.annual_pof[0] ?? 0));
  const chosen = rows.find(({ number }) => number === url.whole("stretch")) ?? riskiest;
  if (!chosen) return <NoPopulations pipeline={pipeline} />;
  return (
    <>
      <Headline assessment={assessment} rows={rows} />
      <StretchTable
        populations={rows}
        chosen={chosen}
        year={year}
        onChoose={({ number }) => url.set({ stretch: number })}
      />
      <ForecastPanel pipeline={pipeline.id} population={chosen} year={year} />
      <FitPanel population={chosen} />
    </>
  );
}

function Screen({ pipeline }: { pipeline: Pipeline }) {
  const { query, status } = useStatus(pipeline.id);
  return (
    <Page
      title="Growth"
      context={<PipelinePicker pipeline={pipeline} />}
      actions={status && <Reassess status={status} />}
    >
      <SectionTabs section="Growth" pipeline={pipeline} />
      {status && <FailedAssessment status={status} />}
      {!status ? (
        <Pending query={query} />
      ) : status.assessment ? (
        <Results key={pipeline.id} pipeline={pipeline} assessment={status.assessment} />
      ) : (
        <NoPopulations pipeline={pipeline} />
      )}
    </Page>
  );
}

export default function PopulationsScreen() {
  return <WithPipeline title="Growth" screen={Screen} />;
}
