import { fixed, significant } from "@/lib/format";
import type { Units } from "@/lib/units";
import type { Fit } from "./queries";

/** Standard deviations either side that hold 90%. */
const SDS = 1.645;

export interface Finding {
  name: string;
  value: string;
  meaning: string;
  /** It is the model's starting assumption, and says nothing of this line. */
  assumed: boolean;
}

export const percent = (share: number) => `${fixed(100 * share)}%`;

export function signed(value: number, decimals: number): string {
  const text = fixed(value, decimals);
  return value > 0 && /[1-9]/.test(text) ? `+${text}` : text;
}

function clock({ exponent, exponent_sd, learned }: Fit): string {
  if (!learned) return "Depth grows as this power of a flaw's age.";
  if (exponent + SDS * exponent_sd < 1) return "Under 1: a flaw slows as it ages.";
  if (exponent - SDS * exponent_sd > 1) return "Over 1: a flaw speeds up as it ages.";
  return "The runs can't tell it from 1, which is steady growth.";
}

function pooling({ pooling: { depth_share, age_share, reach_m } }: Fit, units: Units): Finding {
  const common = { name: "Neighbourhoods", assumed: false };
  if (depth_share === 0 && age_share === 0) {
    return {
      ...common,
      value: "None found",
      meaning: "Neighbours are no more alike than the rest of the line's flaws.",
    };
  }
  const reach =
    units.system === "us"
      ? `${significant(units.distance.fromApi(reach_m), 2)} ft`
      : `${significant(reach_m, 2)} m`;
  return {
    ...common,
    value: `About ${reach} long`,
    meaning: `Neighbours share ${percent(depth_share)} of the variance in depth, and ${percent(age_share)} of that in age.`,
  };
}

/** A fit's shared parameters in plain words. */
export function findings(fit: Fit, units: Units): Finding[] {
  const assumed = !fit.learned;
  return [
    {
      name: "Exponent of the clock",
      value: `${fixed(fit.exponent, 2)}${assumed ? "" : ` ± ${fixed(fit.exponent_sd, 2)}`}`,
      meaning: clock(fit),
      assumed,
    },
    pooling(fit, units),
    {
      name: "Length growth",
      value: `Power ${fixed(fit.length_elasticity, 2)} of depth`,
      meaning: `A small flaw that doubles in depth gets ${percent(2 ** fit.length_elasticity - 1)} longer.`,
      assumed,
    },
    {
      name: "Doubt about the future rate",
      value: `× or ÷ ${fixed(Math.exp(SDS * fit.rate_log_sd), 1)}`,
      meaning: "For the whole line, at 90%. Each flaw adds its own.",
      assumed,
    },
  ];
}
