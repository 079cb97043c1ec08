import { Link } from "@mui/material";
import { Link as RouterLink } from "react-router";
import type { Growth, HotSpot } from "@/api/assessments";
import { href } from "@/api/client";
import type { Pipeline } from "@/api/pipelines";
import { useUnits } from "@/api/session";
import { Empty } from "@/components/States";
import type { Column } from "@/components/table/columns";
import { TablePanel } from "@/components/table/TablePanel";
import { fixed } from "@/lib/format";
import { around } from "@/lib/hotSpots";
import { type Measure, measure } from "@/lib/units";

const MULTIPLE = measure("× the usual rate", 1, (shown) => fixed(shown, 1));

function measured(
  key: Exclude<keyof HotSpot, "external">,
  heading: string,
  shown: Measure,
): Column<HotSpot> {
  const value = (spot: HotSpot) => shown.fromApi(spot[key]);
  return {
    key,
    heading,
    unit: shown.unit,
    numeric: true,
    value,
    render: (spot) => shown.number(spot[key]),
  };
}

export function HotSpotsTable({ pipeline, growth }: { pipeline: Pipeline; growth: Growth }) {
  const { distance, rate } = useUnits();
  const spots = growth.hot_spots;
  const link = (spot: HotSpot) => {
    const [from, to] = around(spot, pipeline.length_m);
    return (
      <Link
        component={RouterLink}
        to={href(`/pipelines/${pipeline.id}`, { from, to })}
        underline="always"
      >
        Hot spot {spots.indexOf(spot) + 1}
      </Link>
    );
  };
  const columns: Column<HotSpot>[] = [
    {
      key: "number",
      heading: "On the line",
      value: (spot) => spots.indexOf(spot) + 1,
      render: link,
    },
    measured("start_m", "From", distance),
    measured("end_m", "To", distance),
    {
      key: "surface",
      heading: "Surface",
      value: (spot) => (spot.external ? "External" : "Internal"),
    },
    measured("anomalies", "Anomalies", measure("still growing", 1, fixed)),
    measured("multiple", "Neighbourhood", MULTIPLE),
    measured("rate_mm_per_year", "Mean growth", rate),
    measured("fastest_mm_per_year", "Fastest", rate),
  ];
  return (
    <TablePanel
      title="Hot spots"
      note={
        growth.fits.every(({ learned }) => learned)
          ? "Stretches that grow clearly faster than the rest of their surface"
          : "Judged by depth and age, where no growth has been measured"
      }
      columns={columns}
      items={spots}
      idOf={(spot) => `${spot.start_m} ${spot.external}`}
      firstOrdering="number"
      empty={
        <Empty title="No active hot spot">No unrepaired stretch stands out from the rest.</Empty>
      }
      sx={{ maxHeight: 420 }}
    />
  );
}
