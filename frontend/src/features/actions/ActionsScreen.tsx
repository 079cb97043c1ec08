import { Link, useMediaQuery } from "@mui/material";
import { ClipboardCheck } from "lucide-react";
import { Link as RouterLink } from "react-router";
import { type Action, type ActionQuery, useActions } from "@/api/actions";
import { href } from "@/api/client";
import { useUnits } from "@/api/session";
import { useStatuses } from "@/api/status";
import { ActionList, ActionTag, anomalyPath, DueDate, DueIn } from "@/components/ActionBits";
import { Dropdown } from "@/components/Choice";
import { Page } from "@/components/Page";
import { Panel } from "@/components/Panel";
import { AnnualProbability } from "@/components/Risk";
import { Row } from "@/components/Row";
import { Empty, Pending } from "@/components/States";
import { NotSeenTag, SimulatedTag } from "@/components/Tag";
import { type Column, orderingsOf } from "@/components/table/columns";
import { DataTable } from "@/components/table/DataTable";
import { ExportButton } from "@/components/table/ExportButton";
import { PAGE_SIZE, Pager } from "@/components/table/Pager";
import { clock, count, fixed } from "@/lib/format";
import { distanceHeading, type Units } from "@/lib/units";
import { useUrlState } from "@/lib/useUrlState";

const KINDS = [
  ["", "Repair or inspect"],
  ["repair", "Repair"],
  ["inspect", "Inspect"],
] as const;

const HORIZONS = [
  ["", "Due at any time"],
  ["0", "Due by today"],
  ["1", "Due within a year"],
  ["5", "Due within 5 years"],
] as const;

function columns(units: Units): Column<Action>[] {
  const list: Column<Action>[] = [
    { key: "kind", heading: "Action", render: (action) => <ActionTag action={action} /> },
    {
      key: "due",
      heading: "Due",
      render: ({ due }) => (
        <Row>
          <DueDate due={due} /> <DueIn due={due} />
        </Row>
      ),
    },
    {
      key: "pipeline_name",
      heading: "Pipeline",
      render: (action) => (
        <Row gap={0.75}>
          {action.pipeline_name} {action.simulated && <SimulatedTag />}
        </Row>
      ),
    },
    {
      key: "distance_m",
      heading: distanceHeading(units),
      unit: units.distance.unit,
      numeric: true,
      render: (action) => (
        <Link component={RouterLink} to={anomalyPath(action)} underline="always">
          {units.distance.number(action.distance_m)}
        </Link>
      ),
    },
    { key: "clock_deg", heading: "Clock", numeric: true, render: (each) => clock(each.clock_deg) },
    {
      key: "depth_pct",
      heading: "Depth",
      unit: "% of wall",
      numeric: true,
      render: (action) => fixed(action.depth_pct),
    },
    {
      key: "annual_pof",
      heading: "Probability",
      unit: "annual, now",
      numeric: true,
      render: (action) => <AnnualProbability value={action.annual_pof} />,
    },
  ];
  return [
    ...list.map((column) => ({ ...column, sortable: true })),
    {
      key: "reason",
      heading: "Reason",
      prose: true,
      render: (action) => (
        <>
          {action.not_seen && (
            <>
              <NotSeenTag /> Its size is from an earlier run.{" "}
            </>
          )}
          {action.reason}
        </>
      ),
    },
  ];
}

function yearsFromToday(years: number): string {
  const day = new Date();
  day.setUTCFullYear(day.getUTCFullYear() + years);
  return day.toISOString().slice(0, 10);
}

export default function ActionsScreen() {
  const url = useUrlState();
  const units = useUnits();
  const phone = useMediaQuery((theme) => theme.breakpoints.down("md"), { noSsr: true });
  const statuses = useStatuses().data ?? [];
  const kind = url.oneOf("kind", ["repair", "inspect"] as const);
  const within = url.oneOf("within", ["0", "1", "5"] as const);
  const page = url.whole("page") ?? 0;
  const ordering = url.oneOf("sort", orderingsOf(columns(units)));
  const filters = {
    pipeline: url.whole("pipeline"),
    kind: kind && [kind],
    due_before: within && yearsFromToday(Number(within)),
    ordering: ordering && [ordering],
  } as ActionQuery;
  const actions = useActions({ ...filters, limit: PAGE_SIZE, offset: page * PAGE_SIZE });
  const filter = (key: string) => (value: string) => url.set({ [key]: value, page: null });

  const choices = (
    <>
      <Dropdown
        label="Pipeline"
        value={String(filters.pipeline ?? "")}
        options={[
          ["", "All pipelines"],
          ...statuses.map((row) => [`${row.pipeline}`, row.name] as const),
        ]}
        onChange={filter("pipeline")}
      />
      <Dropdown label="Kind" value={kind ?? ""} options={KINDS} onChange={filter("kind")} />
      <Dropdown label="Due" value={within ?? ""} options={HORIZONS} onChange={filter("within")} />
      <ExportButton href={href("/api/v1/actions/export/", filters)} />
      {actions.data && (
        <Pager
          page={page}
          total={actions.data.count}
          onPage={(to) => url.set({ page: to || null })}
        />
      )}
    </>
  );
  const empty = (
    <Empty icon={ClipboardCheck} title="No actions to show">
      {kind || within || filters.pipeline
        ? "Widen the filters to see more."
        : "Actions come from inspected anomalies. Import an inspection to get them."}
    </Empty>
  );
  const items = actions.data?.results;

  return (
    <Page title="Actions" fillFrom={400}>
      <Panel
        title="Recommended work"
        note={actions.data && count(actions.data.count, "action")}
        actions={choices}
        sx={{ flex: 1 }}
      >
        {!items && <Pending query={actions} />}
        {items && phone && (items.length ? <ActionList label="Actions" actions={items} /> : empty)}
        {items && !phone && (
          <DataTable
            label="Actions"
            columns={columns(units)}
            items={items}
            idOf={(action) => action.feature}
            ordering={ordering ?? "due"}
            onOrder={filter("sort")}
            empty={empty}
          />
        )}
      </Panel>
    </Page>
  );
}
