import fc from "fast-check";
import { countTokens } from "gpt-tokenizer/encoding/cl100k_base";
import { expect, it } from "vitest";
import { packContext } from "../../../src/core/context/pack";
import { InputError } from "../../../src/core/vault/problem";
import { ENGLISH, SAMPLES } from "./token-samples";

const passage = (id, text = ENGLISH, score = 1) => ({
  id,
  file: `${id}.md`,
  heading: "",
  line: 1,
  link: `[[${id}]]`,
  text,
  score,
  stale: false,
});
const turns = (count) =>
  Array.from({ length: count }, (_, at) => ({ role: at % 2 ? "assistant" : "user", content: `Turn ${at}` }));
const gathered = (parts) => ({
  query: "Why?",
  history: [],
  earlier: 0,
  knowledge: [],
  workflows: [],
  entities: [],
  summaries: [],
  tools: [],
  ...parts,
});

it("leaves out empty sections and items that are switched off", () => {
  const packed = packContext(gathered({ knowledge: [passage("a")] }), { maxTokens: 500, without: ["a"] });
  expect(packed.prompt).toBe("## User Query\n\nWhy?");
  expect(packed).toMatchObject({
    messages: [{ role: "user", content: "Why?" }],
    items: [{ state: "off" }],
    meter: "healthy",
  });
});

it("cuts history to ten messages at 80% of the budget", () => {
  const all = gathered({ history: turns(20) });
  const full = packContext(all, { maxTokens: 4000 }).total_tokens_estimate;
  expect(packContext(all, { maxTokens: full / 0.79 })).toMatchObject({ history_messages: 20, meter: "half full" });
  const { messages, dropped } = packContext(all, { maxTokens: full / 0.81 });
  expect([messages[0].content, messages.length, dropped.length]).toEqual(["Turn 10", 11, 10]);
});

it("drops the least useful passages and lists them", () => {
  const packed = packContext(gathered({ knowledge: [passage("a", ENGLISH, 2), passage("b")] }), { maxTokens: 160 });
  expect(packed).toMatchObject({ knowledge: [{ id: "a" }], dropped: [{ id: "b" }] });
});

it("refuses a query that cannot fit", () => {
  expect(() => packContext(gathered({ query: ENGLISH }), { maxTokens: 50 })).toThrow(InputError);
});

it("stays within any budget, by a real tokenizer too", () => {
  const texts = fc.array(fc.constantFrom(...Object.values(SAMPLES)), { maxLength: 6 });
  fc.assert(
    fc.property(texts, fc.nat(25), fc.integer({ min: 15, max: 1500 }), (some, count, maxTokens) => {
      const knowledge = some.map((text, at) => passage(`n${at}`, text));
      const packed = packContext(gathered({ knowledge, history: turns(count), summaries: some.slice(4) }), {
        maxTokens,
      });
      expect(packed.total_tokens_estimate).toBeLessThanOrEqual(maxTokens);
      expect(countTokens(packed.prompt)).toBeLessThanOrEqual(maxTokens);
      expect(packed.messages.reduce((all, { content }) => all + countTokens(content) + 4, 3)).toBeLessThanOrEqual(
        maxTokens,
      );
    }),
  );
});

it("warns of a secret only while its passage is included", () => {
  const all = gathered({ knowledge: [passage("a", ["password", "tulip4Harbour"].join(": "))] });
  expect(packContext(all, { maxTokens: 500 }).warnings).toMatchObject([{ kind: "password", file: "a.md" }]);
  expect(packContext(all, { maxTokens: 500, without: ["a"] }).warnings).toEqual([]);
});
