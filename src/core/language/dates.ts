import { unbracketed } from "../markdown/wikilinks";

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const MAX_LENGTH = 80;
export const DAY = 86_400_000;

export interface ReadDate {
  /** Milliseconds since 1970. A date without a zone is taken as local time. */
  readonly time: number;
  readonly hasTime: boolean;
}

const TIME =
  /(?:T|[\s,]+(?:at )?)(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)?\s*([ap]m)?\s*(Z|UTC|GMT|(?:UTC|GMT)?[+-]\d\d(?::?\d\d)?)?(?: \([^()]+\))?$/i;

/** Reads the usual spellings of a date. `01/02/2024` could be either of two, so it is "ambiguous". */
export function readDate(value: string): ReadDate | "ambiguous" | undefined {
  if (value.length > MAX_LENGTH) return undefined;
  const text = unbracketed(value.trim());
  const clock = TIME.exec(text);
  const day = readDay(text.slice(0, clock?.index).toLowerCase());
  if (!Array.isArray(day)) return day;
  const [year = 0, month = 0, date = 0] = day;
  const check = new Date(year, month - 1, date);
  if (check.getFullYear() !== year || check.getMonth() !== month - 1 || check.getDate() !== date) return undefined;
  if (!clock) return { time: check.getTime(), hasTime: false };
  const [, hour = "0", minute = "0", second = "0", half, zone] = clock;
  if (Number(hour) > 24 || Number(minute) > 59 || Number(second) > 60) return undefined;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const parts = [year, month - 1, date, hours, Number(minute), Number(second)] as const;
  if (!zone) return { time: new Date(...parts).getTime(), hasTime: true };
  const [, sign, zoneHours = "0", zoneMinutes = "0"] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  const ahead = (Number(zoneHours) * 60 + Number(zoneMinutes)) * 60_000 * (sign === "-" ? -1 : 1);
  return { time: Date.UTC(...parts) - ahead, hasTime: true };
}

function readDay(text: string): number[] | "ambiguous" | undefined {
  const yearFirst = /^(\d{4})[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)日?$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return yearFirst.slice(1).map(Number);
  const yearLast = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})$/.exec(text);
  if (yearLast) {
    const [first, second, year] = [Number(yearLast[1]), Number(yearLast[3]), Number(yearLast[4])];
    if (yearLast[2] === "." || first > 12 || first === second) return [year, second, first];
    return second > 12 ? [year, first, second] : "ambiguous";
  }
  const words = text.replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /, "");
  const named =
    /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ -](?<month>[a-z]{3,9})[.,]*[ -](?<year>\d{4})$/.exec(words) ??
    /^(?<month>[a-z]{3,9})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})$/.exec(words) ??
    /^(?<year>\d{4})[ -](?<month>[a-z]{3,9})[ -](?<day>\d\d?)$/.exec(words);
  const month = MONTHS.indexOf(named?.groups?.month?.slice(0, 3) ?? "") + 1;
  return month > 0 ? [Number(named?.groups?.year), month, Number(named?.groups?.day)] : undefined;
}

/** Local time, as `2026-02-04T10:30:00`. */
export function localTime(time: number | Date): string {
  const date = new Date(time);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 19);
}

export const localDay = (time: number | Date): string => localTime(time).slice(0, 10);
