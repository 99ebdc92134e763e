import { describe, expect, it } from "vitest";
import { legalName } from "../../../src/core/vault/paths";
import { Resolver } from "../../../src/core/vault/resolver";

describe("links", () => {
  const resolver = new Resolver([
    "a/Note.md",
    "b/Note.md",
    "b/c/Deep.md",
    "Top.md",
    "b/Top.md",
    "img/x.png",
    "Cafe\u0301.MD",
    "v1.2.md",
  ]);

  it.each([
    ["Note", "b/From.md", "b/Note.md"],
    ["note", "From.md", "a/Note.md"],
    ["Top", "b/From.md", "Top.md"],
    ["./Top", "b/From.md", "b/Top.md"],
    ["../Note.md", "b/c/Deep.md", "b/Note.md"],
    ["c/Deep", "From.md", "b/c/Deep.md"],
    ["x.png", "From.md", "img/x.png"],
    ["Café", "From.md", "Cafe\u0301.MD"],
    ["v1.2", "From.md", "v1.2.md"],
    ["../Top", "From.md", undefined],
  ])("%s from %s leads to %s", (target, from, expected) => expect(resolver.resolve(target, from)).toBe(expected));

  it("are spelled with a folder only where the name is shared", () => {
    expect(["b/c/Deep.md", "b/Note.md"].map((path) => resolver.linkText(path))).toEqual(["Deep", "b/Note"]);
  });
});

it("makes names that Windows, Android and wikilinks accept", () => {
  expect(['a/b: "c" [#1]?.', "CON", "...", "x".repeat(400)].map(legalName)).toEqual([
    "a b c 1",
    "CON note",
    "Untitled",
    "x".repeat(150),
  ]);
});
