import { describe, expect, it } from "vitest";
import { mergeDuplicates } from "../../../src/core/consolidation/duplicates/merge";
import { answer, rewriteGains, rewriteSection, summarize } from "../../../src/core/orchestration/with-model";
import { MemoryVault } from "../../memory-vault";

const NOTE =
  "# Kiln\n\n## Firing\n\n- The kiln reaches 1200 degrees.\n- It cools for 12 hours.\n\n## Glaze\n\nDry it first.\n";

async function withReply(reply, notes = { "Kiln.md": NOTE }) {
  const sent = [];
  const chat = async (messages) => {
    sent.push(messages);
    if (reply instanceof Error) throw reply;
    return reply;
  };
  return { sent, workspace: await new MemoryVault(notes).open({}, { chatModel: "chatty", embeddingModel: "", chat }) };
}

describe("with a chat model", () => {
  it("a section becomes prose, with its statements folded beneath and the rest untouched", async () => {
    const { workspace } = await withReply("The kiln reaches 1200 degrees and then cools for 12 hours.");
    const { after } = (await rewriteSection(workspace, "Kiln.md", "Firing")).change.edits[0];
    expect(after).toMatch(
      /^# Kiln\n\n## Firing\n\n[^]*and then cools[^]*> - The kiln reaches 1200 degrees\.[^]*\n\n## Glaze\n\nDry it first\.\n$/,
    );
    expect(after).toContain("chatty");
  });

  it.each(["The kiln reaches 1300 degrees and then cools for 12 hours.", new Error("It timed out.")])(
    "the offline result stands after %s, and the user is told",
    async (reply) => {
      const { workspace } = await withReply(reply, {
        "Kiln.md": NOTE,
        "Kiln 1.md": NOTE.replace("hours.", "hours.\n- Open it slowly."),
      });
      const { change } = await mergeDuplicates(workspace, [["Kiln.md", "Kiln 1.md"]], {
        refine: rewriteGains(workspace),
      });
      expect(change.edits[0].after).toContain("- It cools for 12 hours.\n- Open it slowly.\n\n## Glaze");
      expect(workspace.problems).toMatchObject([
        { file: "The model", message: expect.stringContaining("Firing stays as it was") },
      ]);
    },
  );

  it("a rewrite that gives a number to another name is refused", async () => {
    const { workspace } = await withReply("Lisbon has 3 kilns, and Porto has 2 kilns.", {
      "Kiln.md": "## Sites\n\n- Lisbon has 2 kilns.\n- Porto has 3 kilns.\n",
    });
    expect((await rewriteSection(workspace, "Kiln.md", "Sites")).change.edits).toEqual([]);
    expect(workspace.problems[0].message).toContain("wrong name");
  });

  it("nothing that looks like a password is sent unasked", async () => {
    const { workspace, sent } = await withReply("Fine.");
    const messages = [{ role: "user", content: `password = ${"x9!Qz" + "7Lm2v"}` }];
    await expect(answer(workspace, "q", messages, {})).rejects.toMatchObject({ code: "SECRET" });
    expect(sent).toEqual([]);
    expect((await answer(workspace, "q", messages, { allowSecrets: true })).text).toBe("Fine.");
  });

  it("a thread gains a summary that is marked as the model's", async () => {
    const { workspace } = await withReply("They talked about the kiln.", {
      "Chat.md": "## User\n\nTell me about the kiln.\n",
    });
    expect((await summarize(workspace, "Chat.md")).change.edits[0].after).toMatch(
      /## Summary\s+They talked about the kiln\.\s+\*Written by a language model/,
    );
  });
});
