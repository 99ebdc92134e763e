import { describe, expect, it } from "vitest";
import { judgeConflict } from "../../../src/core/models/judge";
import { rewriteAsProse, rewriteFaults } from "../../../src/core/models/rewrite";
import { describeTheme, summarizeThread } from "../../../src/core/models/summaries";
import { FakeModel } from "./fake-model";

const LIST =
  "1. Tokens expire after 24 hours.\n2. Priya runs `rotate` on AWS.\n3. Do not share them: see [[Auth]] and https://a.test/x.";
const PROSE =
  "Tokens expire after 24 hours, so Priya runs `rotate` on AWS. However, don't share them; see https://a.test/x and [[Auth]].";

describe("a rewrite", () => {
  it("is accepted when every fact survives", () => expect(rewriteFaults(LIST, PROSE)).toEqual([]));

  it.each([
    ["24", "48", "adds the number"],
    ["hours", "days", "loses the number"],
    ["Priya", "she", "loses the name"],
    ["Priya", "Priya with Omar", "adds the name"],
    ["`rotate`", "`rotate -f`", "loses the code"],
    ["[[Auth]]", "Auth", "loses the link"],
    ["a.test", "b.test", "adds the link"],
    ["them", "[them](app:open())", "adds the link"],
    ["don't", "do", "loses a negation"],
    ["runs", "never runs", "adds a negation"],
    ["Tokens", "# Tokens", "a heading"],
    ["them", "<b>them</b>", "HTML"],
    ["[[Auth]]", "![[Auth]]", "an embed"],
    ["them", "them %%hidden%%", "a comment"],
    ["Tokens", "---\na: b\n---\nTokens", "frontmatter"],
    ["]].", "]].\n```", "an unclosed fence"],
  ])("is rejected when %j becomes %j", (from, to, fault) =>
    expect(rewriteFaults(LIST, PROSE.replace(from, to)).join(" ")).toContain(fault),
  );

  it("is marked, with the original folded beneath", async () => {
    const folded = `> [!quote]- Original statements\n${LIST.replace(/^/gm, "> ")}`;
    expect(await rewriteAsProse(new FakeModel(PROSE), LIST)).toEqual({
      text: `${PROSE}\n\n*Written by a language model (talker).*\n\n${folded}`,
    });
  });

  it("gives a fault when the model fails", async () =>
    expect(await rewriteAsProse(new FakeModel(new Error("It broke.")), LIST)).toEqual({ fault: "It broke." }));
});

it.each([
  ["**Conflict**: the times differ.", { verdict: "conflict", reason: "the times differ." }],
  ["Conflict is unlikely.", { fault: "The model's reply held no verdict." }],
])("reads the judgement %j", async (reply, result) =>
  expect(await judgeConflict(new FakeModel(reply), { text: "a" }, { text: "b" })).toEqual(result),
);

describe("a summary", () => {
  const describeAs = (reply: string) => describeTheme(new FakeModel(reply), "Tokens", LIST.split("\n"));

  it("is put on one line", async () =>
    expect(await describeAs("Access is brief.\nPriya renews it.")).toEqual({
      text: "Access is brief. Priya renews it.",
    }));

  it.each(["It takes 9 days.", "Ask Omar.", "See [[Keys]].", "Run `rm`.", "## User"])(
    "is rejected as %j",
    async (reply) => expect(await describeAs(reply)).toHaveProperty("fault"),
  );

  it("covers a long thread in parts", async () => {
    const model = new FakeModel("They talked.");
    const messages = new Array(300).fill({ role: "user", content: "Tell me about the kiln and the glaze." });
    expect(await summarizeThread(model, messages)).toHaveProperty("text");
    expect(model.chats.length).toBeGreaterThan(1);
  });
});
