import { InvalidArgumentError, Option } from "commander";
import { STRATEGIES } from "../core/settings/settings";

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
