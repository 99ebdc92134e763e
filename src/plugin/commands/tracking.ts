import { Notice } from "obsidian";
import type { Harmless } from "../../core/tracking/review";
import { isNote, noteName } from "../../core/vault/paths";
import { confirmed, isTextFile, pick, pickFile } from "../pickers";
import type { Services } from "../services";

/** Asks for a source, and for a part of it if `partOnly` is set. */
export async function pickSource(
  { app, engine }: Services,
  derived: string,
  partOnly: boolean,
): Promise<string | undefined> {
  const prompt = `What is ${noteName(derived)} made from?`;
  const source = await pickFile(
    app,
    prompt,
    (file) => file.path !== derived && (partOnly ? isNote(file.path) : isTextFile(file)),
  );
  if (!source || !partOnly) return source;
  const parts = (await engine.run("anchors", [source])).map(({ anchor, label }) => ({
    text: label,
    value: `${source}#${anchor}`,
  }));
  return pick(app, "Which heading or block?", [...parts, { text: "The whole note", value: source }]);
}

export async function track(services: Services, source: string, derived: readonly string[]): Promise<void> {
  const { change, further } = await services.engine.run("establish", [source, [...derived]]);
  await services.apply(change);
  if (change.edits.length === 0) new Notice("That is tracked already.");
  else services.announce(`Now tracking ${derived.map(noteName).join(", ")}.`);
  const title = `${noteName(source.split("#")[0] ?? "")} also shows text from elsewhere. Track that too?`;
  if (further.length === 0 || !(await confirmed(services.app, title, further, "Track too"))) return;
  for (const one of further) await services.apply((await services.engine.run("establish", [one, [...derived]])).change);
}

export async function chooseSource(services: Services, derived: string, partOnly = false): Promise<void> {
  const source = await pickSource(services, derived, partOnly);
  if (source) await track(services, source, [derived]);
}

export async function chooseDerived(services: Services, source: string): Promise<void> {
  const derived = await pickFile(
    services.app,
    `Which note is made from ${noteName(source)}?`,
    ({ path }) => isNote(path) && path !== source,
  );
  if (derived) await track(services, source, [derived]);
}

export async function markFresh(services: Services, path: string, seen?: Record<string, string>): Promise<void> {
  const change = await services.engine.run("markFresh", [path, { seen }]);
  await services.apply(change);
  if (change.edits.length === 0) new Notice(`${noteName(path)} matches its own sources already.`);
  else services.announce(`Marked ${noteName(path)} fresh.`);
}

export async function stopTracking(services: Services, path: string, only?: string[]): Promise<void> {
  const change = await services.engine.run("stopTracking", [path, only]);
  await services.apply(change);
  services.announce(only ? `Removed a source of ${noteName(path)}.` : `Stopped tracking ${noteName(path)}.`);
}

export async function acceptHarmless(services: Services, which: Harmless): Promise<void> {
  const { change, accepted } = await services.engine.run("acceptHarmless", [
    which,
    [...services.board.attention.keys()],
  ]);
  if (accepted.length === 0)
    return void new Notice(
      which === "cosmetic"
        ? "No stale note is stale for cosmetic reasons alone."
        : "Every change may touch something that a note says.",
    );
  const lines = accepted.map(({ derived, source, changes }) =>
    [`${noteName(derived)} ← ${noteName(source)}`, ...changes.filter((one) => one.includes("→"))].join(". "),
  );
  if (!(await confirmed(services.app, `${change.label}?`, lines, "Accept"))) return;
  await services.apply(change);
  services.announce("Accepted.");
}
