import type { ReactNode } from "react";
import type { Cell } from "@/lib/csv";
import { date } from "@/lib/time";
import type { Measure } from "@/lib/units";

export interface Column<Item> {
  /** For a table that the server sorts, the API's name for the ordering. */
  key: string;
  heading: string;
  unit?: string;
  numeric?: boolean;
  /** Prose, which takes the spare width and wraps. */
  prose?: boolean;
  sortable?: boolean;
  /** What a local table sorts, filters and exports, in the heading's unit. */
  value?: (item: Item) => Cell;
  render?: (item: Item) => ReactNode;
}

/** An ordering is a column's key, with a leading minus for descending, as the API takes it. */
export function parseOrdering(ordering: string) {
  return { key: ordering.replace(/^-/, ""), descending: ordering.startsWith("-") };
}

/** Every ordering that the server takes for these columns, so that a stale link can be ignored. */
export function orderingsOf<Item>(columns: Column<Item>[]): string[] {
  return columns.filter(({ sortable }) => sortable).flatMap(({ key }) => [key, `-${key}`]);
}

/** Missing values go last in either direction. */
export function sortItems<Item>(items: readonly Item[], columns: Column<Item>[], ordering: string) {
  const { key, descending } = parseOrdering(ordering);
  const value = columns.find((column) => column.key === key)?.value;
  if (!value) return items;
  return items.toSorted((first, second) => {
    const [a, b] = [value(first), value(second)];
    if (a == null || b == null) return Number(a == null) - Number(b == null);
    const order =
      typeof a === "number" && typeof b === "number"
        ? a - b
        : String(a).localeCompare(String(b), "en", { numeric: true });
    return descending ? -order : order;
  });
}

export function filterItems<Item>(items: readonly Item[], columns: Column<Item>[], text: string) {
  const wanted = text.trim().toLowerCase();
  const holds = (cell: Cell) => `${cell ?? ""}`.toLowerCase().includes(wanted);
  return items.filter((item) => columns.some((column) => holds(column.value?.(item))));
}

export function quantity<Item>(
  heading: string,
  shown: Measure,
  of: (item: Item) => number | null | undefined,
): Column<Item> {
  return {
    key: heading,
    heading,
    unit: shown.unit,
    numeric: true,
    value: (item) => {
      const value = of(item);
      return value == null ? null : Number(shown.fromApi(value).toFixed(5));
    },
    render: (item) => shown.number(of(item)),
  };
}

export function text<Item>(
  heading: string,
  of: (item: Item) => string | null | undefined,
  prose = false,
): Column<Item> {
  return { key: heading, heading, prose, value: of };
}

export function dateColumn<Item extends { date: string }>(): Column<Item> {
  return {
    key: "Date",
    heading: "Date",
    value: (item) => item.date,
    render: (item) => date(item.date),
  };
}
