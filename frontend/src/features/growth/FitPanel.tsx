import { Box, Typography } from "@mui/material";
import { useUnits } from "@/api/session";
import { Fact, Facts } from "@/components/Facts";
import { Panel } from "@/components/Panel";
import { Tag, WarningTag } from "@/components/Tag";
import { fixed } from "@/lib/format";
import { findings } from "./findings";
import type { Fit } from "./queries";

export function FitPanel({ fit, note }: { fit: Fit; note: string | undefined }) {
  const units = useUnits();
  const tags = (
    <>
      {!fit.converged && <WarningTag>Did not settle</WarningTag>}
      {!fit.learned && <Tag tone="unknown">Growth not measured</Tag>}
      <Tag>{fit.sampled ? "Full fit" : "Fast fit"}</Tag>
    </>
  );
  return (
    <Panel padded title="What the fit rests on" note={note} actions={tags}>
      <Typography>
        {fit.basis.join(" ")} What the flaws share is fitted to {fixed(fit.flaws)} of them.
        {!fit.learned &&
          " What is marked as assumed is not a finding about this line. A second run, matched to this one, would measure it."}
      </Typography>
      <Facts>
        {findings(fit, units).map(({ name, value, meaning, assumed }) => (
          <Fact
            key={name}
            name={
              <>
                <Box component="span" sx={{ color: "text.primary", fontWeight: 550, mr: 0.5 }}>
                  {name}.
                </Box>{" "}
                {meaning}
              </>
            }
          >
            <Box
              component="span"
              sx={{
                whiteSpace: "nowrap",
                ...(assumed ? { color: "text.secondary" } : { fontWeight: 600 }),
              }}
            >
              {value} {assumed && <Tag tone="unknown">Assumed</Tag>}
            </Box>
          </Fact>
        ))}
      </Facts>
    </Panel>
  );
}
