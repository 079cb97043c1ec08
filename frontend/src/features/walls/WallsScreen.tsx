import { Box, Button } from "@mui/material";
import { Ruler } from "lucide-react";
import { useState } from "react";
import type { Pipeline } from "@/api/pipelines";
import { useRole } from "@/api/session";
import { Page } from "@/components/Page";
import { SectionTabs } from "@/components/SectionTabs";
import { Empty, Pending } from "@/components/States";
import { PipelinePicker, WithPipeline } from "@/components/WithPipeline";
import { useUrlState } from "@/lib/useUrlState";
import { FitPanel } from "./FitPanel";
import { PointForm } from "./forms";
import { ImportPanel } from "./ImportPanel";
import { urgency } from "./life";
import { PointPanel } from "./PointPanel";
import { PointsTable } from "./PointsTable";
import { useWalls } from "./queries";
import { Readings } from "./Readings";

const GRID = {
  display: "grid",
  gap: 1.25,
  gridTemplateColumns: { xs: "minmax(0, 1fr)", lg: "minmax(0, 7fr) minmax(0, 5fr)" },
  gridTemplateRows: { lg: "max(520px, 56vh) auto" },
};

function Screen({ pipeline }: { pipeline: Pipeline }) {
  const walls = useWalls(pipeline.id);
  const url = useUrlState();
  const [open, setOpen] = useState<"import" | "point">();
  const close = () => setOpen(undefined);
  const points = walls.data?.points.toSorted((a, b) => urgency(a) - urgency(b)) ?? [];
  const point = points.find(({ id }) => id === url.whole("point")) ?? points[0];
  const actions = useRole("engineer") && (
    <>
      <Button onClick={() => setOpen("point")}>Add a point</Button>
      <Button variant="outlined" onClick={() => setOpen("import")}>
        Import readings
      </Button>
    </>
  );
  return (
    <Page title="Growth" context={<PipelinePicker pipeline={pipeline} />} actions={actions}>
      <SectionTabs section="Growth" pipeline={pipeline} />
      {open === "import" && <ImportPanel pipeline={pipeline.id} onClose={close} />}
      {open === "point" && <PointForm pipeline={pipeline.id} onClose={close} />}
      {!walls.data ? (
        <Pending query={walls} />
      ) : point ? (
        <Box sx={GRID}>
          <PointsTable
            asOf={walls.data.as_of}
            points={points}
            selected={point}
            onSelect={({ id }) => url.set({ point: id })}
          />
          <PointPanel key={point.id} pipeline={pipeline.id} point={point} asOf={walls.data.as_of} />
          <FitPanel assessment={walls.data} />
          <Readings key={`readings ${point.id}`} point={point} />
        </Box>
      ) : (
        <Empty icon={Ruler} title="No monitoring points">
          Import ultrasonic wall readings, or add a point and type them in. Readings on two dates
          give a point its remaining life.
        </Empty>
      )}
    </Page>
  );
}

export default function WallsScreen() {
  return <WithPipeline title="Growth" screen={Screen} />;
}
