import { Box } from "@mui/material";
import type { Schemas } from "@/api/client";
import { useUnits } from "@/api/session";
import { Fact, Facts } from "@/components/Facts";
import { Inputs } from "@/components/Inputs";
import { Notes } from "@/components/Notes";
import { Panel } from "@/components/Panel";
import { fixed, significant } from "@/lib/format";
import { Bars, Swatches } from "./Bars";
import { BIN_PCT, pits } from "./figures";
import type { Population } from "./queries";
import { stretchName } from "./StretchTable";

const PARAMETERS = [
  ["starts_per_year", "Pits that start in a year"],
  ["k", "Gamma shape at one year"],
  ["exponent", "Exponent of age"],
  ["scale_pct", "Gamma scale, % of the wall"],
  ["pace_cov", "COV of pace among pits"],
] as const;

function Histogram({ run }: { run: Schemas["PitHistogram"] }) {
  const starts = run.bin_starts_pct;
  const ends = [...starts.slice(1), undefined];
  const name = (at: number) => {
    const [start, end] = [Math.ceil(starts[at] ?? 0), ends[at]];
    return end === undefined ? `${start}% or deeper` : `${start} to ${Math.floor(end)}%`;
  };
  return (
    <Bars
      label={`Calls of ${run.name}`}
      height={200}
      x={{
        values: starts.map((start, at) => (ends[at] ?? start + BIN_PCT) - BIN_PCT / 2),
        tick: (depth) => `${depth}%`,
      }}
      width={BIN_PCT}
      layers={[run.observed]}
      lines={[{ label: "Fitted", values: run.fitted }]}
      readout={({ index }) =>
        `${name(index)}\n${fixed(run.observed[index])} called\n${pits(run.fitted[index])} fitted`
      }
    />
  );
}

export function FitPanel({ population }: { population: Population }) {
  const { stretch } = population;
  const columns = (least: number) => ({
    display: "grid",
    gap: 2,
    gridTemplateColumns: `repeat(auto-fit, minmax(min(${least}px, 100%), 1fr))`,
  });
  return (
    <Panel
      padded
      title="Fit, run by run"
      note={stretchName(useUnits(), population)}
      actions={<Swatches labels={["Calls, with those repaired since"]} />}
    >
      <Notes label="Doubts about the fit" notes={stretch.doubts} />
      <Box sx={columns(280)}>
        {stretch.runs.map((run) => (
          <Histogram key={`${run.date} ${run.name}`} run={run} />
        ))}
      </Box>
      <Box sx={{ ...columns(340), columnGap: 5 }}>
        <Facts>
          {PARAMETERS.map(([key, label]) => {
            const { median, low, high } = stretch[key];
            return (
              <Fact key={key} name={label}>
                {significant(median, 2)} (90%: {significant(low, 2)} to {significant(high, 2)})
              </Fact>
            );
          })}
          <Fact name="Repaired pits, fitted but not forecast">{fixed(stretch.repaired_calls)}</Fact>
        </Facts>
        <Inputs inputs={stretch.inputs} />
      </Box>
    </Panel>
  );
}
