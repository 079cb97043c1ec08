import { Alert, Button, Typography } from "@mui/material";
import { keepPreviousData, useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { api, ask } from "@/api/client";
import { isActive, useJob } from "@/api/jobs";
import { Dropdown } from "@/components/Choice";
import { JobProgress } from "@/components/JobProgress";
import { Mapping } from "@/components/Mapping";
import { Notes } from "@/components/Notes";
import { Row } from "@/components/Row";
import { Loading } from "@/components/States";
import { count } from "@/lib/format";
import type { RepairKind } from "@/lib/repairs";
import { date } from "@/lib/time";
import { PreviewRows } from "./PreviewRows";
import { type Content, KEY, type Run } from "./queries";

interface Props {
  content: Content;
  upload: number;
  runs: Run[];
  firstRun: Run;
}

interface Answers {
  sheet: string;
  columns: Record<string, string>;
  kinds: Record<string, RepairKind>;
}

const UNANSWERED: Answers = { sheet: "", columns: {}, kinds: {} };

/** One uploaded file, from its preview and the reader's questions to the end of its import. */
export function FileImport({ content, upload, runs, firstRun }: Props) {
  const client = useQueryClient();
  const [run, setRun] = useState(firstRun.id);
  const [answers, setAnswers] = useState(UNANSWERED);
  const body = { content, upload, run, ...answers };
  const start = useMutation({
    mutationFn: () => ask(api.POST("/api/v1/field-imports/", { body })),
  });
  const job = useJob(start.data?.id).data ?? start.data;
  const preview = useQuery({
    queryKey: ["field preview", body],
    queryFn: () => ask(api.POST("/api/v1/field-previews/", { body })),
    placeholderData: keepPreviousData,
    staleTime: Number.POSITIVE_INFINITY,
    gcTime: 0,
  });

  const done = job?.status === "succeeded";
  useEffect(() => {
    if (done) client.invalidateQueries({ queryKey: KEY });
  }, [done, client]);

  if (done)
    return (
      <Alert severity="success">
        The file is imported, and the pipeline is reassessed with it.
      </Alert>
    );
  if (preview.error) {
    const undo = () => (answers === UNANSWERED ? preview.refetch() : setAnswers(UNANSWERED));
    return (
      <Alert severity="error" action={<Button onClick={undo}>Start again</Button>}>
        {preview.error.message}
      </Alert>
    );
  }
  if (!preview.data) return <Loading />;
  const { problem, sheet, sheets, warnings } = preview.data;
  return (
    <>
      <Row wrap>
        <Typography variant="body2">Its rows, joints and distances are those of the</Typography>
        <Dropdown
          label="Run that the file refers to"
          value={String(run)}
          options={runs.map((each) => [String(each.id), `Run of ${date(each.date)}`])}
          onChange={(id) => setRun(Number(id))}
        />
        {sheets.length > 1 && (
          <Dropdown
            label="Sheet"
            value={sheet}
            options={sheets.map((each) => [each, `Sheet ${each}`])}
            onChange={(next) => setAnswers({ ...UNANSWERED, sheet: next })}
          />
        )}
        <Button
          variant="contained"
          loading={start.isPending}
          disabled={!!problem || preview.isFetching || isActive(job)}
          onClick={() => start.mutate()}
        >
          Import {!problem && count(preview.data[content].length, "row")}
        </Button>
      </Row>
      {job && isActive(job) && <JobProgress job={job} />}
      {job?.status === "failed" && (
        <Alert severity="error">Nothing was imported. {job.message}</Alert>
      )}
      {job?.status === "cancelled" && (
        <Alert severity="info">Cancelled. Nothing was imported.</Alert>
      )}
      {start.error && <Alert severity="error">{start.error.message}</Alert>}
      {problem && <Alert severity={problem.field ? "warning" : "error"}>{problem.detail}</Alert>}
      <Notes label="Warnings about the file" notes={warnings} />
      <Mapping
        preview={preview.data}
        onAnswer={(field, answer) =>
          setAnswers({ ...answers, columns: { ...answers.columns, [field]: answer } })
        }
      />
      {!problem && (
        <PreviewRows
          preview={preview.data}
          onKind={(words, kind) =>
            setAnswers({ ...answers, kinds: { ...answers.kinds, [words]: kind } })
          }
        />
      )}
    </>
  );
}
