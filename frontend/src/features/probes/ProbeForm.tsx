import {
  Alert,
  Box,
  Button,
  Checkbox,
  Dialog,
  DialogActions,
  DialogContent,
  DialogTitle,
  FormControlLabel,
  TextField,
  type TextFieldProps,
} from "@mui/material";
import type { SubmitEvent } from "react";
import { useUnits } from "@/api/session";
import type { Measure } from "@/lib/units";
import { lossMeasure } from "./measures";
import { type Probe, useSaveProbe } from "./queries";

const UNITS = ["mm", "µm", "in", "mil"];

function Field({ options, ...props }: TextFieldProps & { options?: Record<string, string> }) {
  return (
    <TextField
      {...props}
      select={Boolean(options)}
      slotProps={{
        inputLabel: { shrink: true },
        select: { native: true },
        htmlInput: props.type === "number" ? { step: "any", min: 0 } : {},
      }}
    >
      {Object.entries(options ?? {}).map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </TextField>
  );
}

const typed = (value: number | null | undefined, shown: Measure) =>
  value == null ? "" : String(Number(shown.fromApi(value).toPrecision(10)));

interface Props {
  pipeline: number;
  /** Without one, the form adds a probe. */
  probe?: Probe;
  onSaved: (probe: Probe) => void;
  onClose: () => void;
}

export function ProbeForm({ pipeline, probe, onSaved, onClose }: Props) {
  const units = useUnits();
  const save = useSaveProbe(probe?.id);
  const settings = probe?.settings;
  const numbers = {
    distance_m: [probe?.distance_m, units.distance],
    start_m: [settings?.start_m, units.distance],
    end_m: [settings?.end_m, units.distance],
    noise_mm: [settings?.noise_mm, lossMeasure(units)],
  } as const;
  const numberField = (name: keyof typeof numbers, label: string) => {
    const [value, shown] = numbers[name];
    return {
      name,
      type: "number",
      label: `${label} (${shown.unit})`,
      defaultValue: typed(value, shown),
    };
  };

  const submit = (event: SubmitEvent<HTMLFormElement>) => {
    event.preventDefault();
    const given = new FormData(event.currentTarget);
    const text = (name: string) => String(given.get(name));
    const number = (name: keyof typeof numbers) => {
      const [value, shown] = numbers[name];
      // An untouched field keeps its exact value, so that the audit trail shows no change.
      if (text(name) === typed(value, shown)) return value ?? null;
      return text(name) === "" ? null : shown.toApi(Number(text(name)));
    };
    const body = {
      pipeline,
      tag: text("tag"),
      name: text("name"),
      quantity: text("quantity") as Probe["quantity"],
      unit: text("unit"),
      distance_m: number("distance_m") ?? 0,
      stale_after_s: Math.max(1, Math.round(Number(text("stale_after_h")) * 3600)),
      settings: {
        enabled: given.has("enabled"),
        surface: text("surface") as Probe["settings"]["surface"],
        start_m: number("start_m"),
        end_m: number("end_m"),
        noise_mm: number("noise_mm"),
        readings_from: text("readings_from") || null,
      },
    };
    save.mutate(body, {
      onSuccess: (saved) => {
        onSaved(saved);
        onClose();
      },
    });
  };

  const unit = probe?.unit ?? (units.system === "us" ? "mil" : "mm");
  return (
    <Dialog open onClose={onClose} fullWidth maxWidth="sm">
      <form onSubmit={submit}>
        <DialogTitle>{probe ? `Edit ${probe.tag}` : "Add a probe"}</DialogTitle>
        <DialogContent>
          <Box sx={{ display: "grid", gap: 2, pt: 1, gridTemplateColumns: { sm: "1fr 1fr" } }}>
            <Field
              name="tag"
              label="Tag"
              required
              defaultValue={probe?.tag}
              helperText="The name that SCADA sends"
            />
            <Field name="name" label="Name" defaultValue={probe?.name} />
            <Field
              name="quantity"
              label="It reads"
              defaultValue={probe?.quantity}
              options={{
                wall_loss: "Wall lost, or a pit's depth",
                wall_thickness: "Wall remaining",
              }}
            />
            <Field
              name="unit"
              label="Unit of its readings"
              defaultValue={unit}
              options={Object.fromEntries([...UNITS, unit].map((each) => [each, each]))}
            />
            <Field {...numberField("distance_m", "Stands at")} required />
            <Field
              name="surface"
              label="Surface that corrodes"
              defaultValue={settings?.surface === "external" ? "external" : "internal"}
              options={{ internal: "Inside", external: "Outside" }}
            />
            <Field
              {...numberField("start_m", "Stretch from")}
              helperText="Blank: all the pipe that is nearest to it"
            />
            <Field
              {...numberField("end_m", "Stretch to")}
              helperText="An outside probe needs a stretch"
            />
            <Field
              {...numberField("noise_mm", "Least noise")}
              helperText="Blank: what its daily values show"
            />
            <Field
              name="readings_from"
              type="date"
              label="Use readings from"
              defaultValue={settings?.readings_from}
              helperText="Blank: all of them"
            />
            <Field
              name="stale_after_h"
              type="number"
              label="Stale after (h)"
              required
              defaultValue={probe ? Number((probe.stale_after_s / 3600).toFixed(4)) : 48}
            />
            <FormControlLabel
              control={<Checkbox name="enabled" defaultChecked={settings?.enabled ?? true} />}
              label="Use it in forecasts"
            />
          </Box>
          {save.error && (
            <Alert severity="error" sx={{ mt: 1.5 }}>
              Not saved.{" "}
              {save.error.errors.map(({ detail }) => detail).join(" ") || save.error.message}
            </Alert>
          )}
        </DialogContent>
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="contained" loading={save.isPending}>
            Save
          </Button>
        </DialogActions>
      </form>
    </Dialog>
  );
}
