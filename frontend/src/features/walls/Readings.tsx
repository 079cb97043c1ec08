import { Button } from "@mui/material";
import { Pencil } from "lucide-react";
import { useState } from "react";
import { useRole, useUnits } from "@/api/session";
import { Empty, Pending } from "@/components/States";
import { Tag } from "@/components/Tag";
import { Tool } from "@/components/Tool";
import { type Column, dateColumn, quantity, text } from "@/components/table/columns";
import { TablePanel } from "@/components/table/TablePanel";
import { date } from "@/lib/time";
import { ReadingForm } from "./forms";
import { gauge } from "./life";
import { type Point, type Reading, useReadings } from "./queries";

export function Readings({ point }: { point: Point }) {
  const engineer = useRole("engineer");
  const readings = useReadings(point.id);
  const [form, setForm] = useState<{ reading?: Reading }>();
  const columns: Column<Reading>[] = [
    dateColumn(),
    quantity("Wall", gauge(useUnits()), (each) => each.thickness_mm),
    {
      ...text("Note", (each) => `${each.excluded ? "Left out. " : ""}${each.comment}`, true),
      render: (each) => (
        <>
          {each.excluded && <Tag tone="unknown">Left out</Tag>} {each.comment}
        </>
      ),
    },
  ];
  const correct: Column<Reading> = {
    key: "correct",
    heading: "Correct",
    render: (reading) => (
      <Tool
        label={`Correct the reading of ${date(reading.date)}`}
        icon={Pencil}
        onClick={() => setForm({ reading })}
      />
    ),
  };
  return (
    <>
      <TablePanel
        title="Readings"
        note={point.name}
        sx={{ maxHeight: 480, "& td.prose": { minWidth: "80px !important" } }}
        actions={engineer && <Button onClick={() => setForm({})}>Add a reading</Button>}
        columns={engineer ? [...columns, correct] : columns}
        items={readings.data ?? []}
        idOf={({ id }) => id}
        firstOrdering="-Date"
        empty={readings.data ? <Empty title="No readings yet" /> : <Pending query={readings} />}
      />
      {form && <ReadingForm point={point} {...form} onClose={() => setForm(undefined)} />}
    </>
  );
}
