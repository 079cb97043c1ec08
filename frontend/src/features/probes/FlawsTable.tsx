import { Link as Anchor } from "@mui/material";
import { Link } from "react-router";
import { useUnits } from "@/api/session";
import { Empty } from "@/components/States";
import type { Column } from "@/components/table/columns";
import { TablePanel } from "@/components/table/TablePanel";
import { fixed } from "@/lib/format";
import { date } from "@/lib/time";
import { distanceHeading, type Measure, measure } from "@/lib/units";
import type { Track } from "./queries";

type Flaw = Track["flaws"][number];

const PERCENT = measure("% of wall", 1, (shown) => fixed(shown));

function measured(key: keyof Flaw, heading: string, shown: Measure): Column<Flaw> {
  return {
    key,
    heading,
    unit: shown.unit,
    numeric: true,
    sortable: true,
    value: (flaw) => (flaw[key] == null ? null : shown.fromApi(flaw[key])),
    render: (flaw) => shown.number(flaw[key]),
  };
}

export function FlawsTable({ pipeline, track }: { pipeline: number; track: Track }) {
  const units = useUnits();
  const { flaws, flaw_count, run_date } = track;
  const columns: Column<Flaw>[] = [
    {
      key: "row",
      heading: "Anomaly",
      sortable: true,
      value: ({ row }) => row,
      render: ({ id, row }) => (
        <Anchor component={Link} to={`/pipelines/${pipeline}/anomalies/${id}`}>
          Row {row}
        </Anchor>
      ),
    },
    measured("distance_m", distanceHeading(units), units.distance),
    measured("depth_pct", "Depth called", PERCENT),
    measured("length_mm", "Length", units.size),
  ];
  const some =
    flaws.length < flaw_count ? `, the ${flaws.length} deepest of ${fixed(flaw_count)}` : "";
  return (
    <TablePanel
      title="Flaws that it speaks for"
      note={run_date && `Run of ${date(run_date)}${some}`}
      columns={columns}
      items={flaws}
      idOf={({ id }) => id}
      firstOrdering="-depth_pct"
      sx={{ maxHeight: 420 }}
      empty={
        <Empty title="No flaws in its stretch">
          {run_date ? "Check the probe's stretch and surface." : "Import a run that covers it."}
        </Empty>
      }
    />
  );
}
