import { Typography } from "@mui/material";
import { type Column, dateColumn } from "@/components/table/columns";
import { TablePanel } from "@/components/table/TablePanel";
import { fixed } from "@/lib/format";
import { signed } from "./findings";
import type { Fit, Tool } from "./queries";

const WALL = "% of wall";
/** A bias is stated at the first depth, and its slope carries it to the second. */
const [SHALLOW_PCT, DEEP_PCT] = [20, 60];

function number(
  heading: string,
  unit: string | undefined,
  value: (tool: Tool) => number,
  write: (value: number, tool: Tool) => string,
): Column<Tool> {
  return {
    key: heading,
    heading,
    unit,
    numeric: true,
    value,
    render: (tool) => write(value(tool), tool),
  };
}

/** Where the runs can't show a value, neither the table nor its export gives the prior's. */
function unless(known: boolean, column: Column<Tool>): Column<Tool> {
  const unknown = <Typography variant="caption">Not measured</Typography>;
  return known ? column : { ...column, value: () => null, render: () => unknown };
}

function note({ learned, digs }: Fit): string {
  if (digs > 0) return "Bias is against the digs. Scatter is one standard deviation, at 20% deep.";
  if (!learned) return "It takes a second run or some digs to measure a tool.";
  return "Bias is against the runs' average. Scatter is one standard deviation, at 20% deep.";
}

export function ToolsTable({ fit }: { fit: Fit }) {
  const sized = fit.learned || fit.digs > 0;
  const whole = (value: number) => fixed(value);
  const tenths = (value: number) => fixed(value, 1);
  const columns: Column<Tool>[] = [
    dateColumn(),
    { key: "name", heading: "Run", value: ({ name }) => name },
    number("Flaws", "called", ({ calls }) => calls, whole),
    ...[
      number(
        `Bias at ${SHALLOW_PCT}%`,
        WALL,
        ({ bias_pct }) => bias_pct,
        (bias, tool) => `${signed(bias, 1)} ± ${tenths(tool.bias_sd_pct)}`,
      ),
      number(
        `Bias at ${DEEP_PCT}%`,
        WALL,
        ({ bias_pct, slope }) => bias_pct + slope * (DEEP_PCT - SHALLOW_PCT),
        (bias) => signed(bias, 1),
      ),
      number("Fitted scatter", WALL, ({ scatter_pct }) => scatter_pct, tenths),
    ].map((column) => unless(sized, column)),
    number("Stated scatter", WALL, (tool) => tool.stated_scatter_pct, tenths),
    number("Reports from", WALL, (tool) => tool.threshold_pct, whole),
    ...[
      number("Detects 9 in 10 at", WALL, (tool) => tool.detects_at_pct, whole),
      number("Missed or unmatched", "% of flaws", (tool) => 100 * tool.miss_rate, whole),
    ].map((column) => unless(fit.learned, column)),
  ];
  return (
    <TablePanel
      title="Tools"
      note={note(fit)}
      columns={columns}
      items={fit.tools}
      idOf={({ run }) => run}
      firstOrdering="Date"
      empty={null}
    />
  );
}
