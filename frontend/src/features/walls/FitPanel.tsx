import { Box, Typography } from "@mui/material";
import type { Schemas } from "@/api/client";
import { useUnits } from "@/api/session";
import { ChartFrame } from "@/components/chart/ChartFrame";
import { Fact, Facts } from "@/components/Facts";
import { Notes } from "@/components/Notes";
import { Panel } from "@/components/Panel";
import { Empty } from "@/components/States";
import { WarningTag } from "@/components/Tag";
import { fixed, significant } from "@/lib/format";
import { gauge } from "./life";
import type { Assessment } from "./queries";

const REJECT_BELOW_P = 0.05;
const TOO_FEW = <Fact name="Not fitted">The losses are too few or too even</Fact>;

function Fits({ fit }: { fit: Schemas["WallFit"] }) {
  const units = useUnits();
  const wall = gauge(units);
  const { stationary: steady, random_effects: varied } = fit;
  const shapes = [Math.min, Math.max].map((end) =>
    significant(end(...(varied?.shapes_per_year ?? []))),
  );
  return (
    <Box sx={{ display: "grid", alignContent: "start", "& h3:not(:first-of-type)": { mt: 1.25 } }}>
      <Typography variant="h3">Behind the lives</Typography>
      <Facts>
        <Fact name="Reading error (standard deviation)">
          {significant(wall.fromApi(fit.scatter_mm), 2)} {wall.unit}
        </Fact>
        <Fact name="Shape">{significant(fit.shape_per_year, 2)} a year</Fact>
      </Facts>
      <Typography variant="h3">Stationary gamma process</Typography>
      <Facts>
        {steady ? (
          <>
            <Fact name="Shape">{significant(steady.shape_per_year)} a year</Fact>
            <Fact name="Mean loss">{units.rate.text(steady.mean_mm_per_year)}</Fact>
            <Fact name="KS test">
              D {fixed(steady.ks_statistic, 3)}, p {fixed(steady.ks_p, 3)}
            </Fact>
            <Fact name="Allowing for the fitting">
              {steady.ks_p_refitted < REJECT_BELOW_P && <WarningTag>Rejected</WarningTag>} p{" "}
              {fixed(steady.ks_p_refitted, 3)}
            </Fact>
          </>
        ) : (
          TOO_FEW
        )}
      </Facts>
      <Typography variant="h3">With random effects</Typography>
      <Facts>
        {varied ? (
          <>
            <Fact name="Shape">{[...new Set(shapes)].join(" to ")} a year</Fact>
            <Fact name="Spread between points">
              {varied.k
                ? `${fixed(100 / Math.sqrt(varied.k))}% (k ${significant(varied.k)})`
                : "None (k infinite)"}
            </Fact>
          </>
        ) : (
          TOO_FEW
        )}
      </Facts>
    </Box>
  );
}

/** The picture of the KS test, whose D is the widest gap between the two lines. */
function KsChart({ shares }: { shares: number[] }) {
  const values = [0, ...shares.flatMap((share) => [share, share]), 1];
  const observed = values.map((_, index) => Math.floor(index / 2) / shares.length);
  return (
    <ChartFrame
      label="Losses against the fit"
      x={{ values, range: [0, 1] }}
      y={{ range: [0, 1] }}
      lines={[
        { label: "Observed", values: observed },
        { label: "Fitted", values, dashed: true },
      ]}
      readout={({ index }) =>
        `Fitted ${fixed(values[index], 2)}\nObserved ${fixed(observed[index], 2)}`
      }
    />
  );
}

export function FitPanel({ assessment: { fit, warnings } }: { assessment: Assessment }) {
  if (!fit)
    return (
      <Panel title="Fit">
        <Empty title="Nothing to fit yet">It needs a point with readings on two dates.</Empty>
      </Panel>
    );
  return (
    <Panel padded title="Fit" note="To all points together">
      <Box
        sx={{
          display: "grid",
          gap: 3,
          gridTemplateColumns: "repeat(auto-fit, minmax(280px, 1fr))",
        }}
      >
        <Fits fit={fit} />
        {fit.stationary && (
          <Box sx={{ display: "flex", flexDirection: "column", minHeight: 240 }}>
            <KsChart shares={fit.fitted_shares} />
            <Typography variant="caption">
              The share of losses that are under each quantile of the stationary fit.
            </Typography>
          </Box>
        )}
      </Box>
      <Notes label="Notes on the fit" notes={warnings} />
    </Panel>
  );
}
