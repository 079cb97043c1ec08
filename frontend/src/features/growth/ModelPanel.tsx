import { Alert, Button, Link, Typography } from "@mui/material";
import { useState } from "react";
import { Link as RouterLink } from "react-router";
import { DEFAULT_MODEL, type Growth } from "@/api/assessments";
import { useRole } from "@/api/session";
import { Dropdown } from "@/components/Choice";
import { Panel } from "@/components/Panel";
import { Row } from "@/components/Row";
import { Pending } from "@/components/States";
import { useChoice, useChoose } from "./queries";

interface Props {
  pipeline: number;
  /** Of the current assessment, if there is one. */
  growth: Growth | undefined;
}

function Chooser({ pipeline, growth }: Props) {
  const query = useChoice(pipeline);
  const choose = useChoose(pipeline);
  const allowed = useRole("engineer");
  const [picked, setPicked] = useState<string>();
  if (!query.data) return <Pending query={query} />;
  const { model, choices } = query.data;
  const shown = choices.find(({ name }) => name === (picked ?? model));
  const forget = () => setPicked(undefined);
  return (
    <>
      {allowed ? (
        <Dropdown
          label="Model"
          value={picked ?? model}
          options={choices.map(({ name, label }) => [
            name,
            name === DEFAULT_MODEL ? `${label} (default)` : label,
          ])}
          onChange={setPicked}
        />
      ) : (
        <Typography variant="h3">{shown?.label}</Typography>
      )}
      <div>
        <Typography variant="body2">{shown?.description}</Typography>
        <Typography variant="caption">Source: {shown?.source}</Typography>
      </div>
      {picked && picked !== model && (
        <Row wrap>
          <Button
            variant="contained"
            loading={choose.isPending}
            onClick={() => choose.mutate(picked, { onSuccess: forget })}
          >
            Assess with this model
          </Button>
          <Button onClick={forget}>Cancel</Button>
          <Typography variant="caption">This line's risk and due dates will change.</Typography>
        </Row>
      )}
      {choose.error && (
        <Alert severity="error">The model was not changed. {choose.error.message}</Alert>
      )}
      {growth && growth.model !== model && (
        <Alert severity="warning">
          Until the next assessment is ready, every result is still by {growth.label}.
        </Alert>
      )}
      {!allowed && <Typography variant="caption">An engineer can change it.</Typography>}
    </>
  );
}

export function ModelPanel(props: Props) {
  const compare = (
    <Link component={RouterLink} to={`/backtest/${props.pipeline}`} variant="body2">
      Compare by backtest
    </Link>
  );
  return (
    <Panel padded title="Growth model" actions={compare}>
      <Chooser {...props} />
    </Panel>
  );
}
