import { isRecord, parseYaml } from "../../markdown/yaml";
import { claimOf } from "../../language/claim";
import type { Difference } from "./difference";

/** Each key path with its value. A path that is given two values has none. */
type Settings = Map<string, string | undefined>;

const MAX_CHARACTERS = 20_000;
const MAX_LINE = 500;
const NESTED = /^(?:ya?ml|json[c5]?)$/;
const FLAT = /^(?:toml|ini|env|dotenv|properties|conf|cfg|config|editorconfig|gitconfig)$/;
const SHELL = /^(?:sh|bash|zsh|shell)$/;
const ASSIGNMENT = /^(?:export )?([\w.-]+) ?[=:] ?(.*)$/;
/** Keys that say which thing a block configures. Where one differs, the blocks are about different things. */
const IDENTITY = /(?:^|\.)(?:name|id|kind|type|title|displayName)$/i;
/** Keys that show a block to be a program's recorded output, which differs from run to run. */
const OUTPUT = /(?:^|[._])(?:timestamp|elapsed|took|results?|response|success)(?:$|\.)/i;
const PLACEHOLDER = /^(?:<.*>|\$\{.*\}|\.\.\.|x{3,}|)$|^(?:your|my)[-_ ]|path\/to/i;

/** The first key to which two configuration blocks give different values. Commands and programs have none. */
export function settingDifference(a: string, b: string): Difference | undefined {
  const left = a === b ? undefined : settingsOf(a);
  const right = left?.size ? settingsOf(b) : undefined;
  if (!left || !right || [...left.keys(), ...right.keys()].some((key) => OUTPUT.test(key))) return undefined;
  const common = [...left.keys()]
    .filter((path) => left.get(path) !== undefined && right.get(path) !== undefined)
    .sort();
  const changed = common.filter((path) => differ(left.get(path) ?? "", right.get(path) ?? ""));
  const [path] = changed;
  if (path === undefined || (left.size + right.size > 2 && changed.some((key) => IDENTITY.test(key)))) return undefined;
  // Blocks that share few keys are different examples.
  if (common.length * 2 < Math.min(left.size, right.size)) return undefined;
  // Superseding folds the whole block away, so the other must set the same keys.
  const isSure =
    common.length === left.size &&
    common.length === right.size &&
    (changed.length === 1 || changed.length * 2 <= common.length);
  return { kind: "setting", subject: path, sides: [left.get(path) ?? "", right.get(path) ?? ""], isSure };
}

function differ(a: string, b: string): boolean {
  if (a.toLowerCase() === b.toLowerCase() || PLACEHOLDER.test(a) || PLACEHOLDER.test(b)) return false;
  const meaning = (text: string) => {
    if (/^(?:true|yes|on)$/i.test(text)) return "true";
    if (/^(?:false|no|off)$/i.test(text)) return "false";
    const [term, ...rest] = /^\d+(?:\.0+)? ?[a-z]*$/i.test(text) ? claimOf(text).terms : [];
    return term?.value && rest.length === 0 ? term.key : text;
  };
  return meaning(a) !== meaning(b);
}

function settingsOf(block: string): Settings | undefined {
  if (block.length > MAX_CHARACTERS) return undefined;
  const [opening = "", ...lines] = block.trim().split(/\r?\n/);
  const fence = /^(?:`{3,}|~{3,}) ?(\w*)/.exec(opening);
  if (!fence || lines.some((line) => line.length > MAX_LINE)) return undefined;
  if (/^(?:```|~~~)/.test(lines.at(-1)?.trim() ?? "")) lines.pop();
  const language = fence[1]?.toLowerCase() ?? "";
  if (NESTED.test(language)) return nestedSettings(lines);
  if (FLAT.test(language)) return flatSettings(lines, false);
  if (language !== "" && !SHELL.test(language)) return undefined;
  // Without a language, only a block that is nothing but settings counts.
  return (
    flatSettings(lines, true) ??
    (language === "" && /^\s*(?:\{|[a-z][\w-]*:)/.test(lines[0] ?? "") ? nestedSettings(lines) : undefined)
  );
}

function nestedSettings(lines: readonly string[]): Settings | undefined {
  const text = lines
    .filter((line) => !line.trimStart().startsWith("//"))
    .map((line) => line.replace(/ \/\/ [^"]*$/, ""));
  const parsed = parseYaml(text.join("\n"), true);
  if ("fault" in parsed || !isRecord(parsed.value)) return undefined;
  const settings: Settings = new Map();
  // Aliases can make a document circular, so the walk is bounded.
  const pending: [string, unknown][] = Object.entries(parsed.value);
  for (const [path, value] of pending) {
    if (pending.length > 2000) return undefined;
    if (typeof value === "string") settings.set(path, value);
    // Two lists may each be a part of the whole, so they are not compared.
    else if (!isRecord(value)) settings.set(path, undefined);
    else for (const [key, inner] of Object.entries(value)) pending.push([`${path}.${key}`, inner]);
  }
  return settings;
}

function flatSettings(lines: readonly string[], isStrict: boolean): Settings | undefined {
  const settings: Settings = new Map();
  let section = "";
  for (const line of lines.map((text) => text.trim().replace(/\s+/g, " "))) {
    if (/^(?:$|[#;])/.test(line)) continue;
    const heading = /^\[+([^[\]]+)\]+$/.exec(line);
    if (heading) section = `${heading[1]}.`;
    if (heading) continue;
    const [, key, rest = ""] = ASSIGNMENT.exec(line) ?? [];
    const quoted = /^(["'])(.*?)\1(?: [#;].*)?$/.exec(rest);
    const value = quoted?.[2] ?? rest.replace(/ [#;].*$/, "");
    // "DEBUG=1 npm test" is a command, "x = f(y)" a program, and "run:a=1,b=2" a call with parameters.
    if (isStrict && (!key || !line.includes("=") || (!quoted && /[ (;]|,\w+=/.test(value)))) return undefined;
    if (key) settings.set(section + key, settings.has(section + key) || /^[[{]/.test(value) ? undefined : value);
  }
  return settings;
}
