import { Link } from "@mui/material";
import { Link as RouterLink } from "react-router";
import type { Growth, HotSpot } from "@/api/assessments";
import { href } from "@/api/client";
import type { Pipeline } from "@/api/pipelines";
import { useUnits } from "@/api/session";
import { Empty } from "@/components/States";
import { type Column, quantity } from "@/components/table/columns";
import { TablePanel } from "@/components/table/TablePanel";
import { fixed } from "@/lib/format";
import { around } from "@/lib/hotSpots";
import { measure } from "@/lib/units";

const MULTIPLE = measure("× the usual rate", 1, (shown) => fixed(shown, 1));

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
    quantity("From", distance, (spot) => spot.start_m),
    quantity("To", distance, (spot) => spot.end_m),
    {
      key: "surface",
      heading: "Surface",
      value: (spot) => (spot.external ? "External" : "Internal"),
    },
    quantity("Anomalies", measure("still growing", 1, fixed), (spot) => spot.anomalies),
    quantity("Neighbourhood", MULTIPLE, (spot) => spot.multiple),
    quantity("Mean growth", rate, (spot) => spot.rate_mm_per_year),
    quantity("Fastest", rate, (spot) => spot.fastest_mm_per_year),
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
