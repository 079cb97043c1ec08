import { Box, Typography } from "@mui/material";
import { useUnits } from "@/api/session";
import { Dropdown } from "@/components/Choice";
import { aboveFloor, PROBABILITY_AXIS } from "@/components/chart/axes";
import { ChartFrame } from "@/components/chart/ChartFrame";
import { forecastAxis } from "@/components/chart/forecastAxis";
import { Panel } from "@/components/Panel";
import { Pending } from "@/components/States";
import { probability } from "@/lib/format";
import { monthAfter, yearAfter } from "@/lib/time";
import { useUrlState } from "@/lib/useUrlState";
import { Bars, Swatches } from "./Bars";
import { BIN_PCT, GROUPS, inBins, pits } from "./figures";
import { type Forecast, type Population, useForecast } from "./queries";
import { stretchName } from "./StretchTable";

const HEIGHT = 220;
const DEPTHS = ["0", "10", "20", "40", "60", "80"] as const;
const depthText = (depth: string) => (depth === "0" ? "Of any depth" : `${depth}% or deeper`);

const listed = (layers: number[][], at: number) =>
  GROUPS.map(([, label], n) => `${label}: ${pits(layers[n]?.[at])}`).join("\n");

interface Props {
  population: Population;
  year: number;
}

function Charts({
  population,
  year,
  forecast,
  from,
}: Props & { forecast: Forecast; from: number }) {
  const { as_of, pof, annual_pof } = population;
  const column = forecast.counted_from_pct.indexOf(from);
  const yearly = (table: number[][]) => table.map((row) => row[column] ?? 0);
  const byYear = GROUPS.map(([group]) => yearly(forecast.counts[group].mean));
  const [low, high] = [yearly(forecast.counts.all.low), yearly(forecast.counts.all.high)];
  const byDepth = GROUPS.map(([group]) =>
    inBins(forecast.by_depth[group][year] ?? []).slice(from / BIN_PCT),
  );
  const starts = byDepth[0]?.map((_, bin) => from + bin * BIN_PCT) ?? [];
  return (
    <Box sx={{ display: "grid", gap: 2, gridTemplateColumns: { md: "repeat(3, minmax(0, 1fr))" } }}>
      <Bars
        label="Pits by year"
        height={HEIGHT}
        x={forecastAxis(as_of, pof)}
        width={1}
        layers={byYear}
        whiskers={{ low, high }}
        marker={year}
        readout={({ index }) =>
          `${monthAfter(as_of, index)}\n${listed(byYear, index)}\nAll: ${pits(low[index])} to ${pits(high[index])}`
        }
      />
      <Bars
        label={`Pits by depth in ${yearAfter(as_of, year)}`}
        height={HEIGHT}
        x={{ values: starts.map((start) => start + BIN_PCT / 2), tick: (depth) => `${depth}%` }}
        width={BIN_PCT}
        layers={byDepth}
        readout={({ index }) =>
          `${starts[index]} to ${(starts[index] ?? 0) + BIN_PCT}% of the wall\n${listed(byDepth, index)}`
        }
      />
      <ChartFrame
        label="Failure of an unseen pit"
        height={HEIGHT}
        x={forecastAxis(as_of, pof)}
        y={PROBABILITY_AXIS}
        marker={year}
        lines={[
          { label: "Annual", values: aboveFloor(annual_pof) },
          { label: "Cumulative", values: aboveFloor(pof), dashed: true },
        ]}
        readout={({ index }) =>
          `${monthAfter(as_of, index)}\n${probability(annual_pof[index])} annual\n${probability(pof[index])} cumulative`
        }
      />
    </Box>
  );
}

export function ForecastPanel({ pipeline, ...props }: Props & { pipeline: number }) {
  const url = useUrlState();
  const from = url.oneOf("from", DEPTHS) ?? "10";
  const query = useForecast(pipeline, props.population);
  return (
    <Panel
      padded
      title="Forecast"
      note={stretchName(useUnits(), props.population)}
      actions={
        <>
          <Swatches labels={GROUPS.map(([, label]) => label)} />
          <Dropdown
            label="Pits to count"
            value={from}
            options={DEPTHS.map((depth) => [depth, depthText(depth)] as const)}
            onChange={(next) => url.set({ from: next === "10" ? null : next })}
          />
        </>
      }
    >
      {query.data ? (
        <Charts {...props} forecast={query.data} from={Number(from)} />
      ) : (
        <Pending query={query} />
      )}
      <Typography variant="caption">
        Expected numbers with no further repairs, by true depth. Whiskers hold 90%. The reported
        pits are assessed one by one, so only the others count in this probability.
      </Typography>
    </Panel>
  );
}
