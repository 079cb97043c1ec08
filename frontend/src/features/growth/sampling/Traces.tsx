import { Box, Typography } from "@mui/material";
import { Chart } from "@/components/chart/Chart";
import { fixed, significant } from "@/lib/format";
import type { Parameter } from "./queries";

/** A plot for each chain, on one scale, so that a chain that strays stands out. */
export function Traces({ parameter, step }: { parameter: Parameter; step: number }) {
  const { label, traces, fast } = parameter;
  const all = [...traces.flat(), fast.low, fast.high];
  const [low, high] = [Math.min(...all), Math.max(...all)];
  const margin = (high - low) / 20;
  return (
    <Box component="section" aria-label="Traces">
      <Typography variant="h3">
        {label}{" "}
        <Typography variant="caption">
          by draw{step > 1 && `, one in ${step}`}. The band is the fast fit's 90% interval.
        </Typography>
      </Typography>
      <Box sx={{ display: "grid", gridTemplateColumns: "repeat(auto-fit, minmax(220px, 1fr))" }}>
        {traces.map((values, index) => {
          const chain = `Chain ${index + 1}`;
          return (
            <Box key={chain} sx={{ display: "flex", flexDirection: "column", height: 160 }}>
              <Typography variant="caption" sx={{ pl: 4.5 }}>
                {chain}
              </Typography>
              <Chart
                label={`${chain} of ${label}`}
                x={{ values: values.map((_, at) => at * step + 1), tick: (draw) => fixed(draw) }}
                y={{ range: [low - margin, high + margin] }}
                lines={[{ label: chain, values }]}
                band={{
                  label: "Fast fit",
                  low: values.map(() => fast.low),
                  high: values.map(() => fast.high),
                }}
                readout={(at) => significant(values[at.index])}
              />
            </Box>
          );
        })}
      </Box>
    </Box>
  );
}
