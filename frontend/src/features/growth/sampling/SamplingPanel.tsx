import type { Pipeline } from "@/api/pipelines";
import { Panel } from "@/components/Panel";

export function SamplingPanel({ pipeline }: { pipeline: Pipeline }) {
  return <Panel title="Full model">{pipeline.name}</Panel>;
}
