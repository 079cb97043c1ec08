import { month, monthAfter } from "@/lib/time";

/** The API gives the assessment's own date for a limit that has passed, and none for one out of reach. */
export function crossingText(day: string | null, asOf: string, years: number): string {
  if (day === null) return `After ${monthAfter(asOf, years)}`;
  return day <= asOf ? "Already" : month(day);
}
