import { Button, Typography } from "@mui/material";
import { useState } from "react";
import { useRole, useUnits } from "@/api/session";
import { Toggle } from "@/components/Choice";
import { ChartFrame } from "@/components/chart/ChartFrame";
import { forecastAxis } from "@/components/chart/forecastAxis";
import { Fact, Facts } from "@/components/Facts";
import { Notes } from "@/components/Notes";
import { Panel } from "@/components/Panel";
import { Tag } from "@/components/Tag";
import { probability } from "@/lib/format";
import { monthAfter } from "@/lib/time";
import { useUrlState } from "@/lib/useUrlState";
import { PointForm } from "./forms";
import { HistoryChart } from "./HistoryChart";
import { gauge, lifeSpan } from "./life";
import type { Point } from "./queries";

const VIEWS = [
  ["wall", "Wall"],
  ["chance", "Chance"],
] as const;

function ChanceChart({ asOf, curve }: { asOf: string; curve: number[] }) {
  return (
    <ChartFrame
      label="Chance of being under the minimum"
      x={forecastAxis(asOf, curve)}
      y={{ range: [0, 1] }}
      lines={[{ label: "Cumulative", values: curve }]}
      limits={[{ value: 0.05, label: "Plan", level: "inspect" }]}
      readout={({ index }) => `${monthAfter(asOf, index)}\n${probability(curve[index])}`}
    />
  );
}

/** One point: its history and forecast, and the figures behind its life. */
export function PointPanel({
  pipeline,
  point,
  asOf,
}: {
  pipeline: number;
  point: Point;
  asOf: string;
}) {
  const units = useUnits();
  const url = useUrlState();
  const engineer = useRole("engineer");
  const [editing, setEditing] = useState(false);
  const { life } = point;
  const { rate } = units;
  const view = url.oneOf("view", ["chance"]) ?? "wall";
  const actions = (
    <>
      {engineer && <Button onClick={() => setEditing(true)}>Edit point</Button>}
      {life && (
        <Toggle
          label="Chart"
          value={view}
          options={VIEWS}
          onChange={(to) => url.set({ view: to })}
        />
      )}
    </>
  );
  return (
    <Panel padded title={point.name} actions={actions} sx={{ minHeight: 480 }}>
      {editing && <PointForm pipeline={pipeline} point={point} onClose={() => setEditing(false)} />}
      <Notes label="Notes on this point" notes={point.warnings} />
      <div style={{ display: "flex", flexDirection: "column", flex: "1 0 200px" }}>
        {life && view === "chance" ? (
          <ChanceChart asOf={asOf} curve={life.probability} />
        ) : (
          <HistoryChart point={point} asOf={asOf} />
        )}
      </div>
      <Facts>
        {life && (
          <>
            <Fact name="Reaches the minimum (90% interval)">{lifeSpan(point)}</Fact>
            <Fact name="Rate (90% interval)">
              {rate.text(life.rate_mm_per_year)} ({rate.number(life.rate_low_mm_per_year)} to{" "}
              {rate.number(life.rate_high_mm_per_year)})
            </Fact>
            <Fact name="Two-reading rates, long and short term">
              {rate.number(point.long_term_mm_per_year)} and{" "}
              {rate.text(point.short_term_mm_per_year)}
            </Fact>
          </>
        )}
        {(["nominal", "minimum"] as const).map((which) => (
          <Fact key={which} name={which === "nominal" ? "Nominal wall" : "Minimum wall"}>
            {point[`${which}_source`] === "default" && <Tag tone="unknown">Default</Tag>}{" "}
            {gauge(units).text(point[`${which}_mm`])}
          </Fact>
        ))}
      </Facts>
      {point.minimum_note && (
        <Typography variant="caption" sx={{ mt: -1 }}>
          {point.minimum_note}
        </Typography>
      )}
    </Panel>
  );
}
