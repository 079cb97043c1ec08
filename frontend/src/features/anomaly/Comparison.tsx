import { Link, Typography } from "@mui/material";
import { Link as RouterLink } from "react-router";
import type { AssessmentSummary } from "@/api/assessments";
import { Notes } from "@/components/Notes";
import { Panel } from "@/components/Panel";
import { Pending } from "@/components/States";
import { Tag } from "@/components/Tag";
import type { Column } from "@/components/table/columns";
import { TablePanel } from "@/components/table/TablePanel";
import { fixed } from "@/lib/format";
import { decimalYear, monthAfter, yearAfter } from "@/lib/time";
import { depthIn, type Forecast, reaches } from "./compare";
import type { Families } from "./forecasts";

const AHEAD_YEARS = [0, 10];

interface Props {
  pipeline: number;
  assessment: AssessmentSummary;
  assessed: Forecast;
  families: Families;
  /** The depth limit, unless a repair has removed it. */
  limit: number | undefined;
  onShow: (name: string) => void;
}

export function Comparison({ pipeline, assessment, assessed, families, limit, onShow }: Props) {
  if (!families.data) {
    return (
      <Panel title="Other models">
        <Pending query={families} />
      </Panel>
    );
  }
  const now = decimalYear(assessment.as_of);
  const depth = (ahead: number): Column<Forecast> => ({
    key: `depth ${ahead}`,
    heading: `Depth in ${yearAfter(assessment.as_of, ahead)}`,
    unit: "% of wall, 5 to 95%",
    numeric: true,
    value: (each) => depthIn(each, now + ahead).mean,
    render: (each) => {
      const { mean, low, high } = depthIn(each, now + ahead);
      return (
        <>
          {fixed(mean)}{" "}
          <Typography variant="caption">
            ({fixed(low)} to {fixed(high)})
          </Typography>
        </>
      );
    },
  });
  const crossing = (
    key: "high_pct" | "mean_pct",
    heading: string,
    at: number,
  ): Column<Forecast> => {
    const value = (each: Forecast) => {
      const year = reaches(each.years, each[key], at) ?? Number.POSITIVE_INFINITY;
      return year > now + assessment.years ? null : Math.floor(Math.max(year, now));
    };
    const render = (each: Forecast) =>
      (depthIn(each, now)[key === "high_pct" ? "high" : "mean"] ?? 0) >= at
        ? "Already"
        : (value(each) ?? `After ${monthAfter(assessment.as_of, assessment.years)}`);
    return { key, heading, unit: `at ${fixed(at)}% deep`, numeric: true, value, render };
  };
  const columns: Column<Forecast>[] = [
    {
      key: "label",
      heading: "Model",
      value: ({ label }) => label,
      render: (each) =>
        each === assessed ? (
          <>
            <b>{each.label}</b> <Tag>Assessed</Tag>
          </>
        ) : (
          <Link component="button" title={each.description} onClick={() => onShow(each.name)}>
            {each.label}
          </Link>
        ),
    },
    ...AHEAD_YEARS.map(depth),
    ...(limit === undefined
      ? []
      : [crossing("high_pct", "Earliest", limit), crossing("mean_pct", "Expected", limit)]),
  ];
  return (
    <>
      <TablePanel
        title="Other models"
        note={
          <>
            Select one to draw it. The{" "}
            <Link component={RouterLink} to={`/backtest/${pipeline}`} underline="always">
              backtest
            </Link>{" "}
            scores them.
          </>
        }
        columns={columns}
        items={[assessed, ...families.data.forecasts]}
        idOf={({ name }) => name}
        firstOrdering=""
        empty={null}
      />
      <Notes label="Models left out" notes={families.data.warnings} />
    </>
  );
}
