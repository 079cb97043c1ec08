import { Box } from "@mui/material";
import { Shovel } from "lucide-react";
import type { Schemas } from "@/api/client";
import { useUnits } from "@/api/session";
import { Dropdown, Toggle } from "@/components/Choice";
import { Notes } from "@/components/Notes";
import { Panel } from "@/components/Panel";
import { Empty, Pending } from "@/components/States";
import { Tag } from "@/components/Tag";
import { type Column, dateColumn, quantity, text } from "@/components/table/columns";
import { TablePanel } from "@/components/table/TablePanel";
import { fixed } from "@/lib/format";
import { date } from "@/lib/time";
import { distanceHeading, measure } from "@/lib/units";
import { useUrlState } from "@/lib/useUrlState";
import { PERCENT, rowColumn } from "./columns";
import { type Run, useUnity } from "./queries";
import { UnityFigures } from "./UnityFigures";
import { UnityPlot } from "./UnityPlot";

type Point = Schemas["UnityPoint"];

const SIZES = [
  ["depth", "Depth"],
  ["length", "Length"],
] as const;
const YEARS = measure("years", 1, (shown) => fixed(shown, 1));
const TONES = {
  "Under-called": "repair",
  "Over-called": "inspect",
  "Not reported": "inspect",
} as const;

function result(point: Point, { field, tool, within }: Schemas["UnitySizes"]) {
  if (point.outcome === "not_reported") return "Not reported";
  if (point.outcome === "call_taken") return "Shares a call";
  if (field == null || tool == null) return "Not measured";
  return within ? "Within" : tool < field ? "Under-called" : "Over-called";
}

export function Unity({ runs, run }: { runs: Run[]; run: Run }) {
  const units = useUnits();
  const url = useUrlState();
  const unity = useUnity(run.id);
  const size = url.oneOf("size", ["depth", "length"]) ?? "depth";
  const [key, name, shown] =
    size === "depth"
      ? (["depth_pct", "Depth", PERCENT] as const)
      : (["length_mm", "Length", units.size] as const);
  const points = unity.data?.points ?? [];
  const agreement = unity.data?.[key];
  const marks = points.flatMap((point) => {
    const { field, tool, within } = point[key];
    if (field == null || tool == null) return [];
    const title = `Row ${point.row}: tool ${shown.text(tool)}, field ${shown.text(field)} on ${date(point.date)}`;
    return [{ id: point.measurement, field, tool, within: !!within, title }];
  });

  const columns: Column<Point>[] = [
    text("Dig", (point) => point.dig),
    dateColumn(),
    quantity("After run", YEARS, (point) => point.years_after_run),
    quantity(distanceHeading(units), units.distance, (point) => point.distance_m),
    rowColumn("in tally"),
    quantity(`Field ${size}`, shown, (point) => point[key].field),
    quantity(`Tool ${size}`, shown, (point) => point[key].tool),
    quantity("Tolerance", shown, (point) => point[key].tolerance),
    {
      ...text("Result", (point) => result(point, point[key])),
      render: (point) => {
        const word = result(point, point[key]);
        return word in TONES ? <Tag tone={TONES[word as keyof typeof TONES]}>{word}</Tag> : word;
      },
    },
  ];
  const nothing = unity.data ? (
    <Empty icon={Shovel} title={`No ${size} to compare with this run`}>
      Import dig measurements made after it, or choose another run.
    </Empty>
  ) : (
    <Pending query={unity} />
  );

  return (
    <>
      {agreement && (
        <UnityFigures
          points={points}
          plotted={points.filter((point) => point[key].within != null)}
          agreement={agreement}
          shown={shown}
        />
      )}
      <Notes label="Warnings about the comparison" notes={unity.data?.warnings ?? []} />
      <Box
        sx={{
          display: "grid",
          gap: 1.25,
          gridTemplateColumns: { xs: "minmax(0, 1fr)", lg: "minmax(420px, 35%) minmax(0, 1fr)" },
          gridAutoRows: "clamp(420px, 60vh, 600px)",
        }}
      >
        <Panel
          title="Unity plot"
          actions={
            <>
              <Dropdown
                label="Run to compare"
                value={String(run.id)}
                options={runs.map((each) => [String(each.id), `Run of ${date(each.date)}`])}
                onChange={(id) => url.set({ run: id })}
              />
              <Toggle
                label="Size"
                value={size}
                options={SIZES}
                onChange={(next) => url.set({ size: next })}
              />
            </>
          }
        >
          {agreement ? (
            <UnityPlot name={name} shown={shown} marks={marks} tolerance={agreement.tolerance} />
          ) : (
            nothing
          )}
        </Panel>
        <TablePanel
          key={`${run.id} ${size}`}
          title="Tool against field"
          columns={columns}
          items={points}
          idOf={(point) => point.measurement}
          firstOrdering={`-Field ${size}`}
          empty={unity.data ? <Empty title="No digs for this run" /> : <Pending query={unity} />}
        />
      </Box>
    </>
  );
}
