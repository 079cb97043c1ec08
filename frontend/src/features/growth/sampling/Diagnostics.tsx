import { Box, Link, Typography } from "@mui/material";
import { Row } from "@/components/Row";
import { Empty, Pending } from "@/components/States";
import { WarningTag } from "@/components/Tag";
import type { Column } from "@/components/table/columns";
import { TablePanel } from "@/components/table/TablePanel";
import { fixed, significant } from "@/lib/format";
import { useUrlState } from "@/lib/useUrlState";
import { type Attempt, type Parameter, useDiagnostics } from "./queries";
import { Traces } from "./Traces";

function figure(
  heading: string,
  unit: string,
  of: (each: Parameter) => number | null,
  decimals = 0,
): Column<Parameter> {
  return {
    key: heading,
    heading,
    unit,
    numeric: true,
    value: of,
    render: (each) => fixed(of(each), decimals),
  };
}

function estimate(heading: string, path: "sampled" | "fast"): Column<Parameter>[] {
  // Digits beyond the second of the spread are noise.
  const show = (each: Parameter, value: number) => {
    const spread = each.fast.sd;
    return spread > 0
      ? fixed(value, Math.min(6, Math.max(0, 1 - Math.floor(Math.log10(spread)))))
      : significant(value);
  };
  return [
    {
      ...figure(heading, "mean ± sd", (each) => each[path].mean),
      render: (each) => (
        <>
          {show(each, each[path].mean)}{" "}
          <Typography variant="caption">± {show(each, each[path].sd)}</Typography>
        </>
      ),
    },
    {
      key: `${heading} interval`,
      heading,
      unit: "90% interval",
      numeric: true,
      value: (each) => `${show(each, each[path].low)} to ${show(each, each[path].high)}`,
    },
  ];
}

export function Diagnostics({ attempt }: { attempt: Attempt }) {
  const url = useUrlState();
  const query = useDiagnostics(attempt.id);
  if (!query.data) return <Pending query={query} />;
  const { parameters, trace_step } = query.data;
  const [worst] = parameters.toSorted((a, b) => (b.r_hat ?? 1e9) - (a.r_hat ?? 1e9));
  const shown = parameters.find(({ key }) => key === url.text("parameter")) ?? worst;
  const columns: Column<Parameter>[] = [
    {
      key: "Parameter",
      heading: "Parameter",
      value: (each) => each.label,
      render: (each) => (
        <Row>
          <Link
            component="button"
            aria-pressed={each === shown}
            onClick={() => url.set({ parameter: each.key })}
            sx={{ font: "inherit", fontWeight: each === shown ? 700 : undefined }}
          >
            {each.label}
          </Link>
          {!each.converged && <WarningTag>Fails</WarningTag>}
        </Row>
      ),
    },
    figure("R-hat", "by rank", (each) => each.r_hat, 3),
    figure("Bulk", "effective draws", (each) => Math.floor(each.bulk_ess)),
    figure("Tail", "effective draws", (each) => Math.floor(each.tail_ess)),
    ...estimate("Sampled", "sampled"),
    ...estimate("Fast", "fast"),
    figure("Fast less sampled", "in sampled sd", (each) => each.gap_sds, 2),
  ];
  return (
    <Box sx={{ display: "flex", flexDirection: "column", gap: 1.5 }}>
      {shown && <Traces parameter={shown} step={trace_step} />}
      <TablePanel
        title="Shared parameters"
        note="Choose one to see its chains"
        columns={columns}
        items={parameters}
        idOf={(each) => each.key}
        firstOrdering="-R-hat"
        empty={<Empty title="Nothing was sampled" />}
        sx={{ maxHeight: 380 }}
      />
    </Box>
  );
}
