import type { AnomalyDetail } from "@/api/anomalies";
import { useUnits } from "@/api/session";
import { Figure, Figures } from "@/components/Figures";
import { RiskTag } from "@/components/Risk";
import { fixed, probability } from "@/lib/format";
import { riskLevel } from "@/lib/risk";
import { date } from "@/lib/time";

export function AnomalyFigures({ anomaly }: { anomaly: AnomalyDetail }) {
  const { rate } = useUnits();
  const { depth_low_pct: low, depth_high_pct: high, annual_pof, surface } = anomaly;
  return (
    <Figures label="Headline figures">
      <Figure label="Annual probability of failure" note="In the coming year">
        {probability(annual_pof)}
        <RiskTag level={riskLevel(annual_pof)} />
      </Figure>
      <Figure label="Reported depth" note={`Run of ${date(anomaly.run_date)}`}>
        {fixed(anomaly.depth_pct)}%
      </Figure>
      <Figure label="Forecast depth, now" note={`90% between ${fixed(low)} and ${fixed(high)}%`}>
        {fixed(anomaly.depth_mean_pct)}%
      </Figure>
      <Figure label="Growth rate" note="Mean, in the coming year">
        {rate.text(anomaly.rate_mm_per_year)}
      </Figure>
      <Figure
        label="Its neighbourhood"
        note={`Of the line's usual ${surface === "external" ? "external" : "internal"} rate`}
      >
        {fixed(anomaly.growth.local_multiple, 1)} ×
      </Figure>
    </Figures>
  );
}
