import { Alert } from "@mui/material";
import { Shovel, Wrench } from "lucide-react";
import { api, ask, type Schemas } from "@/api/client";
import { useRole, useUnits } from "@/api/session";
import { Dropdown } from "@/components/Choice";
import { Row } from "@/components/Row";
import { Empty, Pending } from "@/components/States";
import { WarningTag } from "@/components/Tag";
import { type Column, dateColumn, quantity, text } from "@/components/table/columns";
import { TablePanel } from "@/components/table/TablePanel";
import { words } from "@/lib/format";
import type { RepairKind } from "@/lib/repairs";
import { date } from "@/lib/time";
import { distanceHeading } from "@/lib/units";
import { clockColumn, KINDS, PERCENT, tape } from "./columns";
import { type Content, useChange, useMeasurements, useRepairs } from "./queries";
import { Remove } from "./Remove";

type Repair = Schemas["RepairRecord"];
type Measurement = Schemas["DigMeasurement"];

const TALL = { maxHeight: 460 };
const nameOf = (kind: RepairKind) => KINDS.find(([each]) => each === kind)?.[1];

function useLastColumns<Item extends Repair | Measurement>(content: Content): Column<Item>[] {
  const columns: Column<Item>[] = [
    {
      ...text("Placed on the run of", (item) => item.run_date),
      render: (item) => (
        <>
          {date(item.run_date)}{" "}
          {item.run_withdrawn && <WarningTag>Removed, so not counted</WarningTag>}
        </>
      ),
    },
    text("Comment", (item) => item.comment, true),
  ];
  const remove: Column<Item> = {
    key: "remove",
    heading: "Remove",
    render: (item) => <Remove content={content} record={item} />,
  };
  return useRole("engineer") ? [...columns, remove] : columns;
}

function Kind({ repair: { id, kind, description } }: { repair: Repair }) {
  const save = useChange((next: RepairKind) =>
    ask(
      api.PATCH("/api/v1/repair-records/{id}/", { params: { path: { id } }, body: { kind: next } }),
    ),
  );
  return (
    <Row sx={{ width: "max-content" }}>
      {useRole("engineer") ? (
        <Dropdown
          label={`Kind of the repair "${description}"`}
          value={save.isPending ? save.variables : kind}
          options={KINDS}
          onChange={save.mutate}
        />
      ) : (
        nameOf(kind)
      )}
      {kind === "unknown" && <WarningTag>No credit</WarningTag>}
      {save.error && <Alert severity="error">Not saved. {save.error.message}</Alert>}
    </Row>
  );
}

export function RepairRecords({ pipeline }: { pipeline: number }) {
  const units = useUnits();
  const repairs = useRepairs(pipeline);
  const columns: Column<Repair>[] = [
    dateColumn(),
    quantity(distanceHeading(units), units.distance, (each) => each.distance_m),
    quantity("Length", tape(units), (each) => each.end_m - each.start_m),
    { ...text("Kind", (each) => nameOf(each.kind)), render: (each) => <Kind repair={each} /> },
    text("In the file", (each) => each.description),
    ...useLastColumns<Repair>("repairs"),
  ];
  const none = (
    <Empty icon={Wrench} title="No repairs on record">
      Import a repair log, and each repair earns its credit in the assessment.
    </Empty>
  );
  return (
    <TablePanel
      title="Repair records"
      sx={TALL}
      columns={columns}
      items={repairs.data ?? []}
      idOf={(each) => each.id}
      firstOrdering="-Date"
      empty={repairs.data ? none : <Pending query={repairs} />}
    />
  );
}

export function DigMeasurements({ pipeline }: { pipeline: number }) {
  const units = useUnits();
  const measured = useMeasurements(pipeline);
  const columns: Column<Measurement>[] = [
    text("Dig", (each) => each.dig),
    dateColumn(),
    quantity(distanceHeading(units), units.distance, (each) => each.distance_m),
    clockColumn(),
    text("Surface", (each) => words(each.surface)),
    quantity("Depth", PERCENT, (each) => each.depth_pct),
    quantity("Length", units.size, (each) => each.length_mm),
    quantity("Width", units.size, (each) => each.width_mm),
    quantity("Wall", units.wall, (each) => each.wall_mm),
    text("Method", (each) => each.method),
    ...useLastColumns<Measurement>("measurements"),
  ];
  const none = (
    <Empty icon={Shovel} title="No dig measurements">
      Import a dig sheet to see how well each tool sized its flaws.
    </Empty>
  );
  return (
    <TablePanel
      title="Dig measurements"
      sx={TALL}
      columns={columns}
      items={measured.data ?? []}
      idOf={(each) => each.id}
      firstOrdering="-Date"
      empty={measured.data ? none : <Pending query={measured} />}
    />
  );
}
