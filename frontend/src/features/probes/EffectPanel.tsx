import { Table, TableBody, TableCell, TableHead, TableRow, Typography } from "@mui/material";
import { useUnits } from "@/api/session";
import { Age } from "@/components/Age";
import { Fact, Facts } from "@/components/Facts";
import { Notes } from "@/components/Notes";
import { Panel } from "@/components/Panel";
import { Tag } from "@/components/Tag";
import { fixed, NONE } from "@/lib/format";
import { stretchText } from "@/lib/units";
import { lossMeasure } from "./measures";
import type { Probe, Track } from "./queries";

function Examples({ examples }: Pick<Track, "examples">) {
  const units = useUnits();
  const loss = lossMeasure(units);
  const headings = [
    ["A flaw's rate at the run", units.rate.unit],
    ["From now on", units.rate.unit],
    ["Grown since", loss.unit],
  ];
  return (
    <Table size="small" aria-label="Effect by a flaw's own rate">
      <TableHead>
        <TableRow>
          {headings.map(([heading, unit]) => (
            <TableCell key={heading} align="right">
              {heading}
              <Typography variant="caption" component="div">
                {unit}
              </Typography>
            </TableCell>
          ))}
        </TableRow>
      </TableHead>
      <TableBody>
        {examples.map(({ own_mm_per_year, future_mm_per_year, grown_mm }) => (
          <TableRow key={own_mm_per_year}>
            <TableCell align="right">{units.rate.number(own_mm_per_year)}</TableCell>
            <TableCell align="right">{units.rate.number(future_mm_per_year)}</TableCell>
            <TableCell align="right">{loss.number(grown_mm)}</TableCell>
          </TableRow>
        ))}
      </TableBody>
    </Table>
  );
}

export function EffectPanel({ probe, track }: { probe: Probe; track: Track }) {
  const units = useUnits();
  const { finding, examples } = track;
  const { settings } = probe;
  const byDefault = <Tag tone="unknown">Default</Tag>;
  return (
    <Panel
      title="Effect on the forecast"
      note={!settings.enabled && "if it were switched on"}
      padded
    >
      <Notes label="Warnings" notes={track.warnings} />
      {examples.length > 0 && <Examples examples={examples} />}
      <Facts>
        <Fact name="Stands at">{units.distance.text(probe.distance_m)}</Fact>
        <Fact name="Stretch">
          {stretchText(units, track)} {settings.start_m == null && byDefault}
        </Fact>
        <Fact name="Surface">
          {track.external ? "Outside" : "Inside"} {settings.surface === "unknown" && byDefault}
        </Fact>
        <Fact name="Newest reading">
          {probe.latest_time ? <Age time={probe.latest_time} /> : NONE}
        </Fact>
        {finding && (
          <>
            <Fact name="Noise of a day's value">
              {lossMeasure(units).text(finding.noise_mm)},{" "}
              {finding.noise_mm === settings.noise_mm ? "entered" : "measured"}
            </Fact>
            <Fact name="Spikes left out">{fixed(finding.spikes)}</Fact>
            <Fact name="Replacements or resets">{fixed(finding.resets)}</Fact>
          </>
        )}
      </Facts>
    </Panel>
  );
}
