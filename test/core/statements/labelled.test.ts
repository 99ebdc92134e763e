import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { Note } from "../../../src/core/markdown/note";
import { Kinship } from "../../../src/core/statements/kinds/group-kind";
import { isOneThing } from "../../../src/core/statements/kinds/kind";
import { relationOf } from "./matching";

// No rule gets every example right, so these tests hold shares. With SHOW_MISSES=1 they print what they got wrong.

const load = (name) => parse(readFileSync(new URL(`labelled/${name}.yaml`, import.meta.url), "utf8"));

function shareOf(examples, isRight, nameOf) {
  const wrong = examples.filter((example) => !isRight(example));
  if (process.env.SHOW_MISSES) console.log(wrong.map(nameOf).join("\n"));
  return 1 - wrong.length / examples.length;
}

describe("labelled pairs of statements", () => {
  const pairs = load("pairs").map(([label, a, b]) => ({ label, a, b, found: relationOf(a, b) }));
  const share = (labels, isRight) =>
    shareOf(
      pairs.filter(({ label }) => labels.includes(label)),
      isRight,
      ({ label, found, a, b }) => `${label}, but ${found}: ${a} | ${b}`,
    );

  it("never folds a statement that says something else", () => {
    expect(share(["disagrees", "new"], ({ found }) => found !== "restates" && found !== "same")).toBe(1);
  });

  it("finds two conflicts in three", () => {
    expect(share(["disagrees"], ({ found }) => found === "disagrees")).toBeGreaterThanOrEqual(2 / 3);
  });

  it("seldom sees a conflict where both statements hold", () => {
    expect(share(["restates", "new"], ({ found }) => found !== "disagrees")).toBeGreaterThanOrEqual(0.95);
  });
});

describe("labelled groups of notes", () => {
  const groups = load("groups").map(({ name, kind, notes }) => ({
    name,
    label: kind,
    ...new Kinship(notes.map(({ path, text }) => new Note(path, text))).whole,
  }));
  const share = (isChosen, isRight) =>
    shareOf(
      groups.filter(isChosen),
      isRight,
      ({ name, label, kind, reason }) => `${name}: ${label}, but ${kind}. ${reason}`,
    );

  it("seldom takes notes about different things for one", () => {
    expect(
      share(
        ({ label }) => label === "siblings",
        ({ kind }) => !isOneThing(kind),
      ),
    ).toBeGreaterThanOrEqual(0.9);
  });

  it("calls most of them siblings", () => {
    expect(
      share(
        ({ label }) => label === "siblings",
        ({ kind }) => kind === "siblings",
      ),
    ).toBeGreaterThanOrEqual(0.85);
  });

  it("knows most notes about one thing", () => {
    expect(
      share(
        ({ label }) => isOneThing(label),
        ({ kind }) => isOneThing(kind),
      ),
    ).toBeGreaterThanOrEqual(0.85);
  });

  it("gives each group a sentence as its reason", () => {
    for (const { reason } of groups) expect(reason).toMatch(/^\p{Lu}.*\.$/u);
  });
});
