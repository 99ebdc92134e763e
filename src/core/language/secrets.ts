export interface Secret {
  readonly kind: string;
  /** From 1. */
  readonly line: number;
  /** Enough to find it by, and never the secret. */
  readonly hint: string;
}

/** Shapes that give themselves away. The first group is a public prefix, and the second the secret. */
const SHAPES: readonly (readonly [string, RegExp])[] = [
  ["private key", /(-----BEGIN [A-Z ]{0,20}PRIVATE KEY)(?: BLOCK)?-----()/g],
  ["JWT", /(?:^|[^\w-])(eyJ)([\w-]{8,}\.eyJ[\w-]{8,}\.[\w-]{8,})/g],
  ["API key", /\b(sk-|[sr]k_(?:live|test)_|gh[pousr]_|github_pat_|glpat-|xox[abprs]-|AIza|hf_|npm_|gsk_)([\w-]{20,})/g],
  ["API key", /\b(AKIA|ASIA)([A-Z\d]{16})\b/g],
  ["API key", /\b(Bearer |hooks\.slack\.com\/services\/)([\w.~+/=-]{20,})/g],
];
const IN_ADDRESS = /:\/\/[^\s:/@]{0,100}:([^\s/@]{3,200})@/g;
const ASSIGNED =
  /(pass(?:word|wd|phrase)|[_.]pass|pwd|secret|token|(?:api|access|secret|private)[ _-]?key)["'*]{0,2}(?: {0,3}[:=\uff1a]\*{0,2} {0,3}| is )(["'`]?)([!#-&(-_a-~]{4,200})/gi;
const PLACEHOLDER =
  /^[$<{[(%*/]|x{4}|\*{3}|\.{3}|example|your|placeholder|redacted|changeme|^(pass(word)?|secret|token|string|true|false|null|none)$/i;
const CODE_OR_ADDRESS = /^[A-Za-z_]\w*(\.[A-Za-z_]|[([<])|^[A-Z]+(_[A-Z\d]+)+$|:\/\//;

const looksRandom = (value: string): boolean => /\d/.test(value) && /[a-z]/i.test(value);

function isAssignedSecret([whole, name = "", quote, written = ""]: RegExpMatchArray): boolean {
  const value = quote ? written : written.replace(/[.,;:!?)*]{1,4}$/, "");
  if (PLACEHOLDER.test(value) || CODE_OR_ADDRESS.test(value)) return false;
  if (!/pass|pwd/i.test(name)) return value.length >= 16 && looksRandom(value);
  // A plain word after a colon is prose, as in "Password: required".
  if (/^\d+-[a-z]+$/i.test(value)) return false;
  return (
    looksRandom(value) || /^\d{6,}$|\w[@#$%^&!]\w/.test(value) || (!whole.includes(" is ") && /\w=|["']\w/.test(whole))
  );
}

function secretInLine(line: string): Omit<Secret, "line"> | undefined {
  for (const [kind, shape] of SHAPES) {
    for (const [, prefix = "", value] of line.matchAll(shape)) {
      const isRandom = value && (prefix.startsWith("A") || looksRandom(value) || /[a-z][A-Z]/.test(value));
      if (!value || (isRandom && !/x{6}|example|your/i.test(value))) return { kind, hint: `${prefix}\u2026` };
    }
  }
  for (const [, value = ""] of line.matchAll(IN_ADDRESS)) {
    if (!PLACEHOLDER.test(value)) return { kind: "password", hint: "://\u2026:\u2026@" };
  }
  const name = [...line.matchAll(ASSIGNED)].find(isAssignedSecret)?.[1];
  return name ? { kind: /pass|pwd/i.test(name) ? "password" : "API key", hint: `${name}: \u2026` } : undefined;
}

/** What looks like a key or a password, at most one to a line. */
export function secretsIn(text: string): Secret[] {
  return text.split("\n").flatMap((line, at) => {
    const found = secretInLine(line);
    return found ? [{ ...found, line: at + 1 }] : [];
  });
}
