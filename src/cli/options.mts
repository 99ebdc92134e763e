import { InvalidArgumentError, Option } from "commander";
import { readDate } from "../core/language/dates";
import { FORMATS, METHODS, STRATEGIES } from "../core/settings/settings";

function share(value: string): number {
  const number = value.trim() === "" ? NaN : Number(value);
  if (number >= 0 && number <= 1) return number;
  throw new InvalidArgumentError("Give a number from 0 to 1.");
}

export function wholeNumber(value: string): number {
  if (/^[1-9]\d*$/.test(value)) return Number(value);
  throw new InvalidArgumentError("Give a whole number above 0.");
}

export const threshold = (): Option =>
  new Option("--threshold <t>", "how alike notes must be, from 0 to 1").argParser(share);
export const strategy = (): Option => new Option("--strategy <name>", "how to settle conflicts").choices(STRATEGIES);
export const output = (): Option => new Option("--output <folder>", "the folder for new notes");
export const dryRun = (): Option => new Option("--dry-run", "show what would change, and write nothing");
export const write = (): Option => new Option("--write", "change the files; without it, only show what would change");

function time(value: string): number {
  const date = readDate(value);
  if (typeof date === "object") return date.time;
  throw new InvalidArgumentError(
    `${date ? "That could be day first or month first. " : ""}Write it as 2026-02-04 or 2026-02-04T10:30.`,
  );
}

export const since = (): Option =>
  new Option("--since <date>", "count changes from this date, not from the last run").argParser(time);
export const format = (): Option => new Option("--format <name>", "the form of the new notes").choices(FORMATS);
export const archive = (): Option =>
  new Option("--archive", "move the originals to the archive, as keep_originals: false does");
export const grouping = (): Option[] => [
  new Option("--method <name>", "how to group notes").choices(METHODS),
  threshold(),
  new Option("--window <length>", "for the temporal method, such as 7d"),
];

export const scope = (): Option[] => [
  new Option("--tag <tag>", "the notes with this tag"),
  new Option("--search <words>", "the notes about these words"),
];

export const deepen = (): Option => new Option("--deepen", "with --model, have it describe each theme");

export const github = (): Option => new Option("--github", "also print annotations for GitHub Actions");

export const outputFile = (): Option =>
  new Option("--output <file.json>", "also write the JSON there, for the next step");
