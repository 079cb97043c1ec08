import { fixed, significant } from "@/lib/format";
import { type Measure, measure, UNITS, type UnitSystem } from "@/lib/units";

const { metric, us } = UNITS;

// A probe moves by microns, which three significant figures of a wall would hide.
const fine = (unit: string, mm: number, decimals: number) =>
  measure(unit, mm, (shown) => fixed(shown, decimals));
const MILLIMETRES = {
  own: fine("mm", 1, 3),
  system: "metric",
  other: fine("mils", 0.0254, 2),
} as const;
const MICRONS = { ...MILLIMETRES, own: fine("µm", 0.001, 1) };
const MILS = { own: MILLIMETRES.other, system: "us", other: MILLIMETRES.own } as const;
const INCHES = { ...MILS, own: fine("in", 25.4, 4) };

/** Sensor units that belong to one system: how to reach SI, and what the other system shows. */
const KNOWN: Record<string, { own: Measure; system: UnitSystem; other: Measure }> = {
  mpa: { own: metric.pressure, system: "metric", other: us.pressure },
  bar: { own: measure("bar", 0.1), system: "metric", other: us.pressure },
  barg: { own: measure("bar", 0.1), system: "metric", other: us.pressure },
  kpa: { own: measure("kPa", 0.001), system: "metric", other: us.pressure },
  psi: { own: us.pressure, system: "us", other: metric.pressure },
  psig: { own: us.pressure, system: "us", other: metric.pressure },
  degc: { own: metric.temperature, system: "metric", other: us.temperature },
  degf: { own: us.temperature, system: "us", other: metric.temperature },
  "m/s": { own: metric.velocity, system: "metric", other: us.velocity },
  "ft/s": { own: us.velocity, system: "us", other: metric.velocity },
  mm: MILLIMETRES,
  um: MICRONS,
  µm: MICRONS,
  mil: MILS,
  mils: MILS,
  in: INCHES,
  inch: INCHES,
};

/** Shows readings in the user's system where the sensor's unit is known, and as sent otherwise. */
export function sensorMeasure(unit: string, system: UnitSystem): Omit<Measure, "toApi"> {
  const known = KNOWN[unit.trim().toLowerCase().replace("°", "deg")];
  if (unit === "fraction") return measure("%", 0.01, (shown) => fixed(shown));
  if (!known) return measure(unit === "pH" ? "" : unit, 1, significant);
  const shown = known.system === system ? known.own : known.other;
  const si = (value: number | null | undefined) => (value == null ? null : known.own.toApi(value));
  return {
    unit: shown.unit,
    fromApi: (value) => shown.fromApi(known.own.toApi(value)),
    number: (value) => shown.number(si(value)),
    text: (value) => shown.text(si(value)),
  };
}
