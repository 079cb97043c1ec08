import { Link, Typography } from "@mui/material";
import type { Schemas } from "@/api/client";
import { Row } from "@/components/Row";
import { Empty } from "@/components/States";
import { Tag } from "@/components/Tag";
import type { Column } from "@/components/table/columns";
import { TablePanel } from "@/components/table/TablePanel";
import { fixed } from "@/lib/format";
import type { Backtest, Score } from "./queries";

interface Props {
  backtest: Backtest;
  shown: Score;
  onPick: (method: string) => void;
}

const STANDINGS = { best: "Least error", tied: "Within noise", behind: "Behind" } as const;

function estimated(
  heading: string,
  unit: string,
  of: (score: Score) => Schemas["BacktestEstimate"],
  [scale, decimals] = [1, 2],
): Column<Score> {
  return {
    key: heading,
    heading,
    unit,
    numeric: true,
    value: (score) => Number((of(score).value * scale).toFixed(3)),
    render: (score) => (
      <>
        {fixed(of(score).value * scale, decimals)}{" "}
        <Typography variant="caption">
          ± {fixed(of(score).standard_error * scale, decimals)}
        </Typography>
      </>
    ),
  };
}

export function Methods({ backtest, shown, onPick }: Props) {
  const deep = backtest.deep_anomalies;
  const gap = estimated("Behind by", "% of wall", (score) => score.rmse_gap_pct);
  const columns: Column<Score>[] = [
    {
      key: "Method",
      heading: "Method",
      value: (score) => score.label,
      render: (score) => (
        <Row>
          <Link
            component="button"
            aria-pressed={score === shown}
            title={score.description}
            onClick={() => onPick(score.name)}
            sx={{ font: "inherit", fontWeight: score === shown ? 700 : undefined }}
          >
            {score.label}
          </Link>
          {score.is_default && <Tag>Default</Tag>}
        </Row>
      ),
    },
    estimated("RMSE", "% of wall", (score) => score.rmse_pct),
    { ...gap, render: (score) => (score.standing === "best" ? "" : gap.render?.(score)) },
    { key: "Standing", heading: "Standing", value: (score) => STANDINGS[score.standing] },
    estimated("Bias", "forecast less call", (score) => score.bias_pct),
    estimated("CRPS", "lower is better", (score) => score.crps_pct),
    estimated("In the 90% band", "% of calls", (score) => score.coverage, [100, 0]),
    {
      key: "Deep",
      heading: "Deep, above the band",
      unit: `${deep ? `% of ${fixed(deep)}` : "none was"} called ${backtest.deep_pct}% or more`,
      numeric: true,
      value: ({ deep_above_band: share }) => (share === null ? null : Math.round(share * 100)),
      render: ({ deep_above_band: share }) => fixed(share && share * 100),
    },
  ];
  return (
    <TablePanel
      title="Methods"
      note="± is one standard error"
      columns={columns}
      items={backtest.methods}
      idOf={(score) => score.name}
      firstOrdering="RMSE"
      empty={<Empty title="No method could be scored" />}
    />
  );
}
