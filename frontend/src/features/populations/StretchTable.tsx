import { Link } from "@mui/material";
import { useUnits } from "@/api/session";
import { WarningTag } from "@/components/Tag";
import type { Column } from "@/components/table/columns";
import { TablePanel } from "@/components/table/TablePanel";
import { fixed, probability, significant } from "@/lib/format";
import type { Units } from "@/lib/units";
import { pits } from "./figures";
import type { Population } from "./queries";

const VERDICTS = { good: "Good", poor: "Fits badly", few_calls: "Few calls" } as const;

export function stretchName(units: Units, { stretch }: Population): string {
  const { number, text } = units.distance;
  const dense = `Dense at ${number(stretch.start_m)} to ${text(stretch.end_m)}`;
  const place = stretch.dense ? dense : stretch.label;
  return `${place}, ${stretch.surface}`;
}

interface Props {
  populations: Population[];
  chosen: Population;
  year: number;
  onChoose: (population: Population) => void;
}

export function StretchTable({ populations, chosen, year, onChoose }: Props) {
  const units = useUnits();
  const number = (
    heading: string,
    value: (row: Population) => number | undefined,
    write: (value: number | undefined) => string,
    unit?: string,
  ): Column<Population> => ({
    key: heading,
    heading,
    unit,
    numeric: true,
    value,
    render: (row) => write(value(row)),
  });
  const columns: Column<Population>[] = [
    {
      key: "stretch",
      heading: "Stretch",
      value: (row) => stretchName(units, row),
      render: (row) => (
        <Link
          component="button"
          aria-pressed={row === chosen}
          onClick={() => onChoose(row)}
          underline={row === chosen ? "none" : "always"}
          sx={{
            font: "inherit",
            ...(row === chosen && { fontWeight: 700, color: "text.primary" }),
          }}
        >
          {stretchName(units, row)}
        </Link>
      ),
    },
    number(
      "Length",
      ({ stretch }) => units.length.fromApi(stretch.length_m),
      significant,
      units.length.unit,
    ),
    number("Calls", ({ stretch }) => stretch.calls, fixed, "unrepaired"),
    number("Pits that start", ({ stretch }) => stretch.starts_per_year.median, pits, "a year"),
    number("Unseen pits now", (row) => row.unseen_from_10_pct, pits, "10% or deeper"),
    number("Their risk", (row) => row.annual_pof[year], probability, "annual probability"),
    {
      key: "fit",
      heading: "Fit",
      value: ({ stretch }) => VERDICTS[stretch.verdict],
      render: ({ stretch }) =>
        stretch.verdict === "poor" ? (
          <WarningTag>{VERDICTS.poor}</WarningTag>
        ) : (
          VERDICTS[stretch.verdict]
        ),
    },
  ];
  return (
    <TablePanel
      title="Stretches"
      note="By segment and surface. A stretch too dense to match stands by itself."
      columns={columns}
      items={populations}
      idOf={(row) => row.number}
      firstOrdering="-Their risk"
      empty={null}
      sx={{ maxHeight: 300 }}
    />
  );
}
