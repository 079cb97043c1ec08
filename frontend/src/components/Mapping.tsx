import { Box, Typography } from "@mui/material";
import type { Schemas } from "@/api/client";
import { Dropdown } from "@/components/Choice";
import { Row } from "@/components/Row";
import { WarningTag } from "@/components/Tag";

interface Props {
  preview: Pick<Schemas["FieldPreview"], "columns" | "headers" | "problem">;
  /** As the API takes it: `HEADER`, `HEADER:UNIT` or `none`. */
  onAnswer: (field: string, answer: string) => void;
}

const same = (values: string[]) => values.map((value) => [value, value] as const);

/** The column and unit taken for each field. The one in question is marked. */
export function Mapping({ preview: { columns, headers, problem }, onAnswer }: Props) {
  return (
    <Box
      role="group"
      aria-label="Columns"
      sx={{
        display: "grid",
        gap: "6px 16px",
        gridTemplateColumns: "repeat(auto-fill, minmax(280px, 1fr))",
      }}
    >
      {columns.map(({ field, label, header, unit, units }) => (
        <div key={field}>
          <Typography variant="caption" component="div">
            {label} {problem?.field === field && <WarningTag>Settle this</WarningTag>}
          </Typography>
          <Row gap={0.5} sx={{ "& > :first-of-type": { flex: "1 1 0", minWidth: 0 } }}>
            <Dropdown
              label={`Column for ${label.toLowerCase()}`}
              value={header}
              options={[["", "No column"], ...same(headers)]}
              onChange={(next) => onAnswer(field, next || "none")}
            />
            {header && units.length > 0 && (
              <Dropdown
                label={`Unit of ${label.toLowerCase()}`}
                value={unit}
                options={[["", "As written"], ...same(units)]}
                onChange={(next) => onAnswer(field, next ? `${header}:${next}` : header)}
              />
            )}
          </Row>
        </div>
      ))}
    </Box>
  );
}
