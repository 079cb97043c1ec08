import { Alert } from "@mui/material";
import type { ReactNode } from "react";
import type { Schemas } from "@/api/client";
import { useUnits } from "@/api/session";
import { Dropdown } from "@/components/Choice";
import { Mapping } from "@/components/Mapping";
import { Notes } from "@/components/Notes";
import { Row } from "@/components/Row";
import { type Column, quantity, text } from "@/components/table/columns";
import { TablePanel } from "@/components/table/TablePanel";
import { date } from "@/lib/time";
import { distanceHeading } from "@/lib/units";
import { gauge } from "./life";

type Asked = Schemas["WallImportRequest"];
type ReadPoint = Schemas["ReadWallPoint"];

interface Props {
  preview: Schemas["WallPreview"];
  asked: Asked;
  onAnswer: (answer: Partial<Asked>) => void;
  /** The button that imports. */
  children: ReactNode;
}

const UNITS = [
  ["", "Walls as written"],
  ["mm", "Walls with no unit are in mm"],
  ["in", "Walls with no unit are in inches"],
  ["mils", "Walls with no unit are in mils"],
] as const;
const ORDERS = [
  ["", "Dates as written"],
  ["day first", "Dates have the day first"],
  ["month first", "Dates have the month first"],
] as const;

function Points({ points }: { points: ReadPoint[] }) {
  const units = useUnits();
  const wall = gauge(units);
  const end = (which: string, at: number): Column<ReadPoint>[] => [
    {
      ...text(`${which} date`, ({ readings }) => readings.at(at)?.date),
      render: ({ readings }) => date(readings.at(at)?.date),
    },
    quantity(`${which} wall`, wall, ({ readings }) => readings.at(at)?.thickness_mm),
  ];
  const columns: Column<ReadPoint>[] = [
    text("Point", ({ name }) => name),
    quantity(distanceHeading(units), units.distance, (each) => each.distance_m),
    quantity("Nominal", wall, (each) => each.nominal_mm),
    quantity("Minimum", wall, (each) => each.minimum_mm),
    { key: "New", heading: "New readings", numeric: true, value: (each) => each.readings.length },
    ...end("First", 0),
    ...end("Last", -1),
  ];
  return (
    <TablePanel
      title="Points in the file"
      sx={{ maxHeight: 300 }}
      columns={columns}
      items={points}
      idOf={({ name }) => name}
      firstOrdering="Point"
      empty={null}
    />
  );
}

/** How a file would be read, and the answers that change that. */
export function Preview({ preview, asked, onAnswer, children }: Props) {
  const { problem, sheet, sheets } = preview;
  return (
    <>
      <Row wrap>
        {sheets.length > 1 && (
          <Dropdown
            label="Sheet"
            value={sheet}
            options={sheets.map((name) => [name, `Sheet ${name}`])}
            onChange={(name) => onAnswer({ sheet: name, columns: {} })}
          />
        )}
        <Dropdown<string>
          label="Unit of walls"
          value={asked.unit ?? ""}
          options={UNITS}
          onChange={(unit) => onAnswer({ unit })}
        />
        <Dropdown<string>
          label="Order of dates"
          value={asked.date_order ?? ""}
          options={ORDERS}
          onChange={(date_order) => onAnswer({ date_order })}
        />
        {children}
      </Row>
      {problem && <Alert severity={problem.field ? "warning" : "error"}>{problem.detail}</Alert>}
      <Notes label="Warnings about the file" notes={preview.warnings} />
      <Mapping
        preview={preview}
        onAnswer={(field, answer) => onAnswer({ columns: { ...asked.columns, [field]: answer } })}
      />
      {!problem && <Points points={preview.points} />}
    </>
  );
}
