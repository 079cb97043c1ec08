import type { Schemas } from "@/api/client";
import { useUnits } from "@/api/session";
import { Dropdown } from "@/components/Choice";
import { Row } from "@/components/Row";
import { type Column, dateColumn, quantity, text } from "@/components/table/columns";
import { TablePanel } from "@/components/table/TablePanel";
import { words } from "@/lib/format";
import type { RepairKind } from "@/lib/repairs";
import { clockColumn, KINDS, PERCENT, rowColumn, tape } from "./columns";

interface Props {
  preview: Schemas["FieldPreview"];
  onKind: (description: string, kind: RepairKind) => void;
}

const SHARED = {
  title: "As read",
  firstOrdering: "Row",
  empty: null,
  sx: { maxHeight: 280 },
  idOf: ({ row }: { row: number }) => row,
};

export function PreviewRows({ preview: { measurements, repairs }, onKind }: Props) {
  const units = useUnits();
  if (repairs.length > 0) {
    const columns: Column<Schemas["ReadRepair"]>[] = [
      rowColumn("in file"),
      dateColumn(),
      quantity("Start", tape(units), (each) => each.start_m),
      quantity("Length", tape(units), (each) => each.end_m - each.start_m),
      text("In the file", (each) => each.description),
      {
        key: "Kind",
        heading: "Read as",
        render: ({ row, kind, description }) => (
          <Row sx={{ width: "max-content" }}>
            <Dropdown
              label={`Kind in row ${row}`}
              value={kind}
              options={KINDS}
              onChange={(next) => onKind(description, next)}
            />
          </Row>
        ),
      },
      text("Comment", (each) => each.comment, true),
    ];
    return <TablePanel {...SHARED} columns={columns} items={repairs} />;
  }
  const columns: Column<Schemas["ReadMeasurement"]>[] = [
    rowColumn("in file"),
    text("Dig", (each) => each.dig),
    dateColumn(),
    quantity("Odometer", tape(units), (each) => each.odometer_m),
    clockColumn(),
    text("Surface", (each) => words(each.surface)),
    quantity("Depth", PERCENT, (each) => each.depth_pct),
    quantity("Length", units.size, (each) => each.length_mm),
    quantity("Wall", units.wall, (each) => each.wall_mm),
  ];
  return <TablePanel {...SHARED} columns={columns} items={measurements} />;
}
