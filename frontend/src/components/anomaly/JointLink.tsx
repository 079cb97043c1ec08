import { Link } from "@mui/material";
import { Link as RouterLink } from "react-router";
import type { AnomalyDetail } from "@/api/anomalies";
import { href, type Schemas } from "@/api/client";

interface Props {
  pipeline: number;
  anomaly: AnomalyDetail;
  calls: Schemas["Call"][];
}

/** The way to the joint on which an anomaly was matched to the run before its own. */
export function JointLink({ pipeline, anomaly, calls }: Props) {
  const own = calls.find((call) => call.feature === anomaly.feature)?.run;
  const before = calls.findLast(({ run }) => own && run.date < own.date)?.run;
  const match = calls
    .filter(({ run }) => run.id === own?.id || run.id === before?.id)
    .map((call) => call.feature)
    .join();
  const joint = href(`/matching/${pipeline}`, {
    old: before?.id,
    new: own?.id,
    at: anomaly.distance_m.toFixed(3),
    anomalies: match,
    zoom: match,
  });
  return (
    <Link component={RouterLink} to={joint} variant="body2">
      See its joint
    </Link>
  );
}
