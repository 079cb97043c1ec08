import { Box, Paper, Typography } from "@mui/material";
import { Dropdown } from "@/components/Choice";
import { Notes } from "@/components/Notes";
import { Panel } from "@/components/Panel";
import { Pending } from "@/components/States";
import { count, fixed } from "@/lib/format";
import { date } from "@/lib/time";
import { useUrlState } from "@/lib/useUrlState";
import { Methods } from "./Methods";
import { CalibrationPlot, CallsPlot } from "./Plots";
import { type Backtest, useCalls } from "./queries";

function Verdict({ backtest }: { backtest: Backtest }) {
  const [winner, ...rest] = backtest.verdict;
  const known = backtest.known_runs.map((run) => date(run.date)).join(", ");
  return (
    <Paper
      component="section"
      aria-label="Verdict"
      variant="outlined"
      sx={{ display: "grid", gap: 0.5, px: 1.5, py: 1 }}
    >
      <Typography>
        <strong>{winner}</strong> {rest.join(" ")}
      </Typography>
      <Typography variant="body2" color="textSecondary">
        The run of {date(backtest.hidden_run.date)} was hidden, and forecast{" "}
        {fixed(backtest.ahead_years, 1)} years ahead from those of {known}. Scored on{" "}
        {count(backtest.anomalies, "unrepaired, matched anomaly", "unrepaired, matched anomalies")},
        with calls taken to scatter by {fixed(backtest.scatter_pct, 1)}% of the wall. A bias of the
        hidden tool counts against every method.
      </Typography>
      <Notes label="Warnings about the backtest" notes={backtest.warnings} />
    </Paper>
  );
}

export function Result({ pipeline, backtest }: { pipeline: number; backtest: Backtest }) {
  const url = useUrlState();
  const { methods } = backtest;
  const shown =
    methods.find(({ name }) => name === url.text("method")) ??
    methods.find((each) => each.is_default) ??
    methods[0];
  const calls = useCalls(pipeline, backtest, shown?.name ?? "");
  if (!shown) return null;
  const pick = (method: string) => url.set({ method });
  const options = methods.map(({ name, label }) => [name, label] as const);

  return (
    <>
      <Verdict backtest={backtest} />
      <Methods backtest={backtest} shown={shown} onPick={pick} />
      <Panel
        title={shown.label}
        note={`${shown.description} (${shown.source})`}
        actions={<Dropdown label="Method" value={shown.name} options={options} onChange={pick} />}
      >
        <Box
          sx={{
            display: "grid",
            gap: 2,
            p: 1.5,
            gridTemplateColumns: { xs: "minmax(0, 1fr)", md: "repeat(2, minmax(0, 1fr))" },
            gridAutoRows: "clamp(300px, 34vh, 480px)",
          }}
        >
          {calls.data ? <CallsPlot calls={calls.data} /> : <Pending query={calls} />}
          <CalibrationPlot backtest={backtest} shown={shown} />
        </Box>
      </Panel>
    </>
  );
}
