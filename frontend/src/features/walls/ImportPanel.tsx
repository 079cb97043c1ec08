import { Alert, Button } from "@mui/material";
import { keepPreviousData, useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { X } from "lucide-react";
import { useEffect, useState } from "react";
import { api, ask, type Schemas } from "@/api/client";
import { isActive, useJob } from "@/api/jobs";
import { uploadFile } from "@/api/uploads";
import { DropZone } from "@/components/DropZone";
import { JobProgress } from "@/components/JobProgress";
import { Panel } from "@/components/Panel";
import { Pending } from "@/components/States";
import { Tool } from "@/components/Tool";
import { count } from "@/lib/format";
import { Preview } from "./Preview";
import { KEY } from "./queries";

type Asked = Schemas["WallImportRequest"];

function FileImport(file: Pick<Asked, "pipeline" | "upload">) {
  const client = useQueryClient();
  const [body, setBody] = useState<Asked>(file);
  const preview = useQuery({
    queryKey: ["wall preview", body],
    queryFn: () => ask(api.POST("/api/v1/wall-previews/", { body })),
    gcTime: 0,
    staleTime: Number.POSITIVE_INFINITY,
    placeholderData: keepPreviousData,
  });
  const start = useMutation({ mutationFn: () => ask(api.POST("/api/v1/wall-imports/", { body })) });
  const job = useJob(start.data?.id).data ?? start.data;
  const imported = job?.status === "succeeded";
  useEffect(() => {
    if (imported) client.invalidateQueries({ queryKey: KEY });
  }, [imported, client]);

  if (imported) return <Alert severity="success">The readings are imported.</Alert>;
  if (!preview.data) return <Pending query={preview} />;
  const { problem, points } = preview.data;
  const stopped = job && !isActive(job) ? job.message || "It was cancelled." : start.error?.message;
  return (
    <>
      {job && isActive(job) && <JobProgress job={job} />}
      {stopped && <Alert severity="error">Nothing was imported. {stopped}</Alert>}
      <Preview
        preview={preview.data}
        asked={body}
        onAnswer={(next) => setBody({ ...body, ...next })}
      >
        <Button
          variant="contained"
          disabled={Boolean(problem) || preview.isFetching || isActive(job)}
          loading={start.isPending}
          onClick={() => start.mutate()}
        >
          Import {!problem && count(points.flatMap(({ readings }) => readings).length, "reading")}
        </Button>
      </Preview>
    </>
  );
}

export function ImportPanel({ pipeline, onClose }: { pipeline: number; onClose: () => void }) {
  const { data, error, isPending, mutate, submittedAt } = useMutation({ mutationFn: uploadFile });
  const close = <Tool label="Close" icon={X} onClick={onClose} />;
  return (
    <Panel padded title="Import wall readings" actions={close} sx={{ flex: "none" }}>
      <DropZone
        label="Readings file"
        prompt={data?.name ?? "Drop a file of wall readings here"}
        hint="A workbook or a CSV file, with a row for each reading (point, date, thickness), a column for each date, or a column for each point."
        accept=".csv,.tsv,.txt,.xlsx,.xls,.ods"
        busy={isPending}
        onFile={mutate}
      />
      {error && <Alert severity="error">{error.message}</Alert>}
      {data && <FileImport key={submittedAt} pipeline={pipeline} upload={data.id} />}
    </Panel>
  );
}
