import { type AnomalyDetail, useHistory } from "@/api/anomalies";
import { useUnits } from "@/api/session";
import { type Sighting, sightings } from "@/components/anomaly/depthHistory";
import { JointLink } from "@/components/anomaly/JointLink";
import { type Column, dateColumn, quantity } from "@/components/table/columns";
import { TablePanel } from "@/components/table/TablePanel";
import { fixed, NONE } from "@/lib/format";

/** Every run and dig, with those that made no call. */
export function Measurements({ pipeline, anomaly }: { pipeline: number; anomaly: AnomalyDetail }) {
  const { size } = useUnits();
  const calls = useHistory(anomaly.feature).data?.calls;
  const matched = ({ call }: Sighting) => calls?.find(({ feature }) => feature === call?.feature);
  const match = (each: Sighting) => {
    const confidence = matched(each)?.confidence;
    return confidence == null ? null : Math.floor(confidence * 100);
  };
  const row = (each: Sighting) => {
    const parts = calls?.filter(({ run }) => run.id === matched(each)?.run.id).length ?? 1;
    return each.call ? `${each.call.row}${parts > 1 ? `, one of ${parts}` : ""}` : NONE;
  };
  const number = (
    heading: string,
    unit: string,
    value: (each: Sighting) => number | null | undefined,
  ): Column<Sighting> => ({
    key: heading,
    heading,
    unit,
    numeric: true,
    value,
    render: (each) => fixed(value(each)),
  });
  const columns: Column<Sighting>[] = [
    dateColumn(),
    { key: "source", heading: "Run or dig", value: ({ source }) => source },
    { ...number("Row", "in tally", ({ call }) => call?.row), render: row },
    {
      ...number("Reported", "% of wall", ({ reported }) => reported),
      render: ({ reported, threshold }) =>
        reported === undefined ? `No call (reports from ${fixed(threshold)})` : fixed(reported),
    },
    number("Without bias", "% of wall", ({ corrected }) => corrected),
    number("Bar from", "5%", ({ bar }) => bar?.[0]),
    number("Bar to", "95%", ({ bar }) => bar?.[1]),
    quantity("Length", size, ({ call }) => call?.length_mm),
    number("Match", "confidence, %", match),
  ];
  return (
    <TablePanel
      title="History"
      actions={calls && <JointLink pipeline={pipeline} anomaly={anomaly} calls={calls} />}
      columns={columns}
      items={sightings(anomaly.growth)}
      idOf={(each) => `${each.source} ${each.date} ${each.call?.feature}`}
      firstOrdering="Date"
      empty={null}
    />
  );
}
