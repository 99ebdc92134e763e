import fc from "fast-check";
import { countTokens as cl100k } from "gpt-tokenizer/encoding/cl100k_base";
import { countTokens as o200k } from "gpt-tokenizer/encoding/o200k_base";
import { expect, it } from "vitest";
import { estimateTokens } from "../../../src/core/language/token-estimate";
import { ENGLISH, SAMPLES } from "./token-samples";

it.each(Object.entries(SAMPLES))("does not undercount %s", (_, text) => {
  expect(estimateTokens(text)).toBeGreaterThanOrEqual(Math.max(cl100k(text), o200k(text)));
});

it("overcounts English by at most a quarter", () => {
  expect(estimateTokens(ENGLISH)).toBeLessThanOrEqual(Math.min(cl100k(ENGLISH), o200k(ENGLISH)) * 1.25);
});

it("adds at most one token for joining two texts", () => {
  const text = fc.string({ unit: "grapheme" }).map((one) => one.trim());
  fc.assert(
    fc.property(text, text, (a, b) => estimateTokens(`${a}\n\n${b}`) <= estimateTokens(a) + estimateTokens(b) + 1),
  );
});
