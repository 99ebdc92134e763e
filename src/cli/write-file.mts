import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError, messageOf } from "../core/vault/problem";

/** Writes a file that is no note, so no journal covers it. With `wx`, one that exists is an error. */
export function writeFile(path: string, text: string, flag: "w" | "wx"): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { flag });
  } catch (error) {
    throw new InputError(`${path} cannot be written: ${messageOf(error)}`, "WRITE_FAILED");
  }
}
