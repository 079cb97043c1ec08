import {
  Table,
  TableBody,
  TableCell,
  TableContainer,
  TableHead,
  TableRow,
  TableSortLabel,
  type Theme,
} from "@mui/material";
import { type ReactNode, useEffect, useRef } from "react";
import { type Column, parseOrdering } from "./columns";

interface Props<Item> {
  label: string;
  columns: Column<Item>[];
  items: readonly Item[];
  ordering: string;
  onOrder: (ordering: string) => void;
  idOf: (item: Item) => number | string;
  selected?: number | string;
  onSelect?: (item: Item) => void;
  empty: ReactNode;
}

const HEADER_PX = 44;
const MOST_ROOMY_COLUMNS = 11;

const styles = {
  flex: "1 1 auto",
  minHeight: 0,
  outlineOffset: "-2px !important",
  "& td, & th": { whiteSpace: "nowrap" },
  "& td.prose": { whiteSpace: "normal", minWidth: 260, width: "100%" },
  "& tr > :first-of-type": { pl: 1.5 },
  "& tr > :last-of-type": { pr: 1.25 },
  "& tr": { outlineOffset: -2 },
  "& tr[tabindex]": { cursor: "pointer" },
  "& tr.Mui-selected > :first-of-type": {
    boxShadow: ({ colors }: Theme) => `inset 3px 0 ${colors.accent}`,
  },
  "& th small": { display: "block", fontSize: "inherit", fontWeight: 400 },
  "& .MuiTableSortLabel-icon": { mx: 0.25, fontSize: 13 },
  "& .MuiTableSortLabel-root:not(.Mui-active) .MuiTableSortLabel-icon": { display: "none" },
} as const;

/** Rows as they are given. Whoever has them sorts and pages them. */
export function DataTable<Item>(props: Props<Item>) {
  const { label, columns, items, idOf, selected, onSelect } = props;
  const container = useRef<HTMLDivElement>(null);
  const { key, descending } = parseOrdering(props.ordering);
  const direction = descending ? "desc" : "asc";
  const shown = items.some((item) => idOf(item) === selected) ? selected : undefined;

  useEffect(() => {
    // Not scrollIntoView, which would also pull the page away from the map or band just clicked.
    const box = container.current;
    const row = box?.querySelector<HTMLElement>("tr.Mui-selected");
    if (shown === undefined || !box || !row) return;
    const top = row.offsetTop - HEADER_PX;
    const bottom = row.offsetTop + row.offsetHeight - box.clientHeight;
    box.scrollTop = Math.min(Math.max(box.scrollTop, bottom), top);
  }, [shown]);

  const px = columns.length > MOST_ROOMY_COLUMNS ? 0.75 : 1.25;
  if (items.length === 0) return props.empty;
  return (
    <TableContainer ref={container} tabIndex={0} sx={styles}>
      <Table stickyHeader size="small" aria-label={label} sx={{ "& td, & th": { px } }}>
        <TableHead>
          <TableRow>
            {columns.map((column) => {
              const active = column.key === key;
              const heading = (
                <span>
                  {column.heading} {column.unit && <small>{column.unit}</small>}
                </span>
              );
              const next = active && !descending ? `-${column.key}` : column.key;
              return (
                <TableCell
                  key={column.key}
                  align={column.numeric ? "right" : "left"}
                  sortDirection={active && direction}
                >
                  {column.sortable || column.value ? (
                    <TableSortLabel
                      active={active}
                      direction={direction}
                      onClick={() => props.onOrder(next)}
                    >
                      {heading}
                    </TableSortLabel>
                  ) : (
                    heading
                  )}
                </TableCell>
              );
            })}
          </TableRow>
        </TableHead>
        <TableBody>
          {items.map((item) => (
            <TableRow
              key={idOf(item)}
              hover
              selected={idOf(item) === selected}
              aria-current={idOf(item) === selected || undefined}
              tabIndex={onSelect && 0}
              onClick={() => onSelect?.(item)}
              onKeyDown={(event) => event.key === "Enter" && onSelect?.(item)}
            >
              {columns.map((column) => (
                <TableCell
                  key={column.key}
                  align={column.numeric ? "right" : "left"}
                  className={column.prose ? "prose" : undefined}
                >
                  {(column.render ?? column.value)?.(item)}
                </TableCell>
              ))}
            </TableRow>
          ))}
        </TableBody>
      </Table>
    </TableContainer>
  );
}
