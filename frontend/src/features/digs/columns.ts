import type { Column } from "@/components/table/columns";
import { clock, fixed } from "@/lib/format";
import { REPAIR_NAMES, type RepairKind } from "@/lib/repairs";
import { type Measure, measure, type Units } from "@/lib/units";

type Maybe = number | null | undefined;

export const PERCENT = measure("%", 1, (shown) => fixed(shown, 1));
export const KINDS = Object.entries({ ...REPAIR_NAMES, unknown: "Unknown" }) as [
  RepairKind,
  string,
][];

/** To the centimetre or the tenth of a foot, as a tape gives it. */
export function tape(units: Units): Measure {
  return units.system === "us"
    ? measure("ft", 0.3048, (shown) => fixed(shown, 1))
    : measure("m", 1, (shown) => fixed(shown, 2));
}

export function rowColumn<Item extends { row: number | null }>(where: string): Column<Item> {
  return { key: "Row", heading: "Row", unit: where, numeric: true, value: (item) => item.row };
}

export function clockColumn<Item extends { clock_deg: Maybe }>(): Column<Item> {
  return {
    key: "Clock",
    heading: "Clock",
    numeric: true,
    value: (item) => (item.clock_deg == null ? null : clock(item.clock_deg)),
  };
}
