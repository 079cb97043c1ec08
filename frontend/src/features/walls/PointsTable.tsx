import { Link } from "@mui/material";
import { useUnits } from "@/api/session";
import { Tag, WarningTag } from "@/components/Tag";
import { type Column, quantity, text } from "@/components/table/columns";
import { TablePanel } from "@/components/table/TablePanel";
import { NONE, probability } from "@/lib/format";
import { date, daysUntil } from "@/lib/time";
import { distanceHeading } from "@/lib/units";
import { gauge, lifeText, lifeValue, type Quantile } from "./life";
import type { Point } from "./queries";

interface Props {
  asOf: string;
  points: Point[];
  selected: Point;
  onSelect: (point: Point) => void;
}

const AHEAD_YEARS = 10;

function stateOf({ at_minimum, life, warnings }: Point, asOf: string): string {
  if (at_minimum) return "At minimum";
  if (!life) return "Life unknown";
  if (life.early_date && daysUntil(life.early_date, Date.parse(asOf)) <= 365) return "Due";
  return warnings.length > 0 ? "See notes" : "";
}

function State({ state }: { state: string }) {
  if (state === "At minimum") return <Tag tone="repair">{state}</Tag>;
  if (state === "Life unknown") return <Tag tone="unknown">{state}</Tag>;
  return state ? <WarningTag>{state}</WarningTag> : null;
}

function lifeColumn(heading: string, unit: string, quantile: Quantile): Column<Point> {
  const value = (point: Point) => lifeValue(point, quantile);
  return { key: heading, heading, unit, value, render: (point) => lifeText(point, quantile) };
}

export function PointsTable({ asOf, points, selected, onSelect }: Props) {
  const units = useUnits();
  const wall = gauge(units);
  const chance = ({ life }: Point) => life?.probability[AHEAD_YEARS];
  const columns: Column<Point>[] = [
    {
      ...text("Point", ({ name }) => name),
      render: (point) => (
        <Link
          component="button"
          aria-current={point.id === selected.id}
          underline={point.id === selected.id ? "none" : "always"}
          onClick={() => onSelect(point)}
          sx={{ font: "inherit", "&[aria-current=true]": { fontWeight: 700, color: "inherit" } }}
        >
          {point.name}
        </Link>
      ),
    },
    quantity(distanceHeading(units), units.distance, (each) => each.distance_m),
    quantity("Wall", wall, (each) => each.last_mm),
    {
      ...quantity("Minimum", wall, (each) => each.minimum_mm),
      render: (each) =>
        `${each.minimum_source === "default" ? "* " : ""}${wall.number(each.minimum_mm)}`,
    },
    quantity("Rate", units.rate, ({ life }) => life?.rate_mm_per_year),
    lifeColumn("Plan by", "5% chance", "early_date"),
    lifeColumn("Median", "50% chance", "median_date"),
    {
      key: "Chance",
      heading: "Chance",
      unit: `within ${AHEAD_YEARS} years`,
      numeric: true,
      value: chance,
      render: (each) => (each.life ? probability(chance(each)) : NONE),
    },
    {
      ...text("State", (each) => stateOf(each, asOf)),
      render: (each) => <State state={stateOf(each, asOf)} />,
    },
  ];
  const defaults = points.some((each) => each.minimum_source === "default");
  return (
    <TablePanel
      title="Monitoring points"
      note={`As of ${date(asOf)}${defaults ? ". * is a default" : ""}`}
      columns={columns}
      items={points}
      idOf={({ id }) => id}
      firstOrdering=""
      empty={null}
    />
  );
}
