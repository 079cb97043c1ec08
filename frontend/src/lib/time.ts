import { NONE } from "./format";

type Moment = string | null | undefined;

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

/** A calendar date, which is the same day in every time zone. */
export function date(iso: Moment): string {
  if (!iso) return NONE;
  const day = new Date(iso.slice(0, 10));
  return `${day.getUTCDate()} ${MONTHS[day.getUTCMonth()]} ${day.getUTCFullYear()}`;
}

/** An instant, in the browser's time zone. */
export function dateTime(moment: Moment | number): string {
  if (!moment) return NONE;
  const at = new Date(moment);
  const day = `${at.getDate()} ${MONTHS[at.getMonth()]} ${at.getFullYear()}`;
  return `${day}, ${at.toTimeString().slice(0, 8)}`;
}

export function duration(seconds: number): string {
  if (seconds < 60) return `${Math.max(0, Math.floor(seconds))} s`;
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min`;
  const days = seconds / 86400;
  if (days < 2) return `${Math.floor(seconds / 3600)} h`;
  if (days < 60) return `${Math.floor(days)} days`;
  if (days < 730) return `${Math.round(days / 30.44)} months`;
  return `${(days / 365.25).toFixed(1)} years`;
}

export function age(iso: string, now: number): string {
  return `${duration((now - Date.parse(iso)) / 1000)} ago`;
}

/** Whole days from today, in UTC as the server counts them, to a calendar date. */
export function daysUntil(iso: string, now: number): number {
  return Math.round(Date.parse(iso) / 86_400_000 - Math.floor(now / 86_400_000));
}

export function dueIn(iso: string, now: number): string {
  const days = daysUntil(iso, now);
  if (days === 0) return "today";
  const span = Math.abs(days) === 1 ? "1 day" : duration(Math.abs(days) * 86400);
  return days > 0 ? `in ${span}` : `${span} overdue`;
}

/** The calendar year that is `years` after an assessment's date. */
export function yearAfter(asOf: string, years: number): number {
  return Number(asOf.slice(0, 4)) + years;
}

export function monthAfter(asOf: string, years: number): string {
  return `${MONTHS[new Date(asOf).getUTCMonth()]} ${yearAfter(asOf, years)}`;
}

/** A calendar date as a place on an axis of years: 2 July 2021 is 2021.5. */
export function decimalYear(iso: string): number {
  const year = Number(iso.slice(0, 4));
  const [start, end] = [Date.UTC(year, 0), Date.UTC(year + 1, 0)];
  return year + (Date.parse(iso.slice(0, 10)) - start) / (end - start);
}

/** A forecast's date, whose day would claim too much. */
export function month(iso: string): string {
  return monthAfter(iso, 0);
}
