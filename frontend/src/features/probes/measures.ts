import { measure, type Units } from "@/lib/units";

const MM = measure("mm");
const MILS = measure("mils", 0.0254);

/** A probe's loss is too small to read in inches. */
export const lossMeasure = (units: Units) => (units.system === "us" ? MILS : MM);
