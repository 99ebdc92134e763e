import { describe, expect, it } from "vitest";
import { Note } from "../../../src/core/markdown/note";
import { checkCompleteness } from "../../../src/core/consolidation/verify/completeness";
import { Reading } from "../../../src/core/consolidation/verify/reading";
import { condenseWithModel } from "../../../src/core/orchestration/condense-with-model";
import { condense, materialFor } from "../../../src/core/use-cases/condense";
import { audit, trackedImpact } from "../../../src/core/use-cases/impact";
import { applyChange } from "../../../src/core/vault/writer";
import { FILES, PAGE, REPORTS } from "../../cli/reports";
import { MemoryVault } from "../../memory-vault";

const REQUEST = { id: "one", files: FILES, title: "Guide" };
const PATH = "Consolidated/Guide.md";
const checked = async (text, omit?) => condense(await new MemoryVault(REPORTS).open(), REQUEST, { text, omit });

describe("a checked rewrite", () => {
  it("starts from each statement once, without what was superseded", async () => {
    const { statements, conflicts } = await materialFor(await new MemoryVault(REPORTS).open(), REQUEST);
    expect(statements.filter(({ text }) => /Ingrid|rows/.test(text)).map(({ text }) => text)).toEqual([
      "The importer reads 350 rows a second.",
      "It is maintained by Ingrid Solheim.",
    ]);
    expect(conflicts).toMatchObject([{ is_open: false, about: expect.stringContaining("200") }]);
  });

  it.each([
    ["for 14 days", "for a while", /14 days/],
    ["350", "200", /350/],
    ["Ingrid Solheim", "Someone", /Solheim/],
    ["[[Schema]] and ", "", /Schema\.md/],
    [" and https://example.org/schema", "", /example\.org/],
    ["`importer run --batch 50`", "the usual command", /importer run/],
  ])("is turned back without %s", async (from, to, words) => {
    const { accepted, lacking, change } = await checked(PAGE.replace(from, to));
    expect([accepted, change.edits]).toEqual([false, []]);
    expect(lacking.flatMap((one) => one.words).join()).toMatch(words);
  });

  it.each([
    ["It needs 16 GB of memory.", "figure"],
    ["## Up to 99 users", "figure"],
    ["It was reviewed by Tomas Lindqvist.", "name"],
    ["See [[Roadmap]].", "link"],
    ["See https://example.org/other.", "link"],
    ["```sh\nimporter run --batch 5\n```", "command"],
    ["<% tp.file.move() %>", "command"],
    ["<!-- hidden -->", "markup"],
    ["```", "markup"],
  ])("is turned back for %j, even with everything omitted", async (added, kind) => {
    const { accepted, invented } = await checked(`${PAGE}\n${added}\n`, "all");
    expect([accepted, invented.map((one) => one.kind)]).toEqual([false, expect.arrayContaining([kind])]);
  });

  it("may leave out a figure on purpose", async () => {
    const text = PAGE.replace(/ Logs .*/, "");
    const { accepted, change } = await checked(
      text,
      (await checked(text)).lacking.map(({ id }) => id),
    );
    expect(accepted).toBe(true);
    expect(change.edits[0].after).toMatch(/left out\n(>.*\n)*>.*14 days/);
  });

  it("is written as a tracked note that says who wrote it, loses no statement, and has its lines named", async () => {
    const vault = new MemoryVault(REPORTS);
    await applyChange(
      vault,
      (await condense(await vault.open(), REQUEST, { text: PAGE, writer: "some-model" })).change,
    );
    const text = vault.get(PATH);
    expect(text).toMatch(
      /written_by_model: some-model[^]*Written by a language model[^]*\[\[Importer second]][^]*left out\n(>.*\n)*>.*Few people/,
    );
    expect(
      checkCompleteness(
        FILES.map((file) => new Note(file, REPORTS[file])),
        new Reading(new Note(PATH, text)),
      ).lost,
    ).toEqual([]);
    expect((await audit(await vault.open(), PATH)).unsupported).toEqual([]);
    vault.set(FILES[1], REPORTS[FILES[1]].replace("350", "400"));
    expect((await trackedImpact(await vault.open())).affected).toMatchObject([
      { file: PATH, fix: expect.stringContaining("which reads 400 rows") },
    ]);
  });

  it("gives the optional model its findings once, and refuses what it still invents", async () => {
    const withReplies = async (...replies) => {
      const asked = [];
      const model = {
        chatModel: "stand-in",
        chat: async (messages) => (asked.push(messages.at(-1).content), replies.shift()),
      };
      return { asked, ...(await condenseWithModel(await new MemoryVault(REPORTS).open({}, model), REQUEST)) };
    };
    const wrong = PAGE.replace("14 days", "30 days");
    expect(await withReplies(wrong, PAGE)).toMatchObject({
      accepted: true,
      asked: [expect.any(String), expect.stringContaining("not 30 days")],
    });
    await expect(withReplies(wrong, wrong)).rejects.toThrow(/rejected/);
  });
});

describe("a careless rewrite", () => {
  const SOURCE =
    "Spray the roses with 30 ml of tebuconazole in May. Feed the lawn with 80 ml of ferrous sulphate in April.\n\nDo not spray while bees are flying.\n";
  const findingsOn = async (text) => {
    const { invented, lacking } = await condense(
      await new MemoryVault({ "Garden.md": SOURCE }).open(),
      { id: "one", files: ["Garden.md"] },
      { text },
    );
    return [...invented.map(({ reason }) => reason), ...lacking.flatMap(({ words }) => words)].join(" ");
  };

  it.each([
    ["swaps two amounts", SOURCE.replace(/30|80/g, (amount) => (amount === "30" ? "80" : "30")), /30 ml/],
    ["names another substance", SOURCE.replace("tebuconazole", "myclobutanil"), /tebuconazole, not myclobutanil/],
    ["drops a prohibition", SOURCE.split("\n")[0], /negation/],
  ])("is turned back if it %s", async (_, text, finding) => {
    expect(await findingsOn(text)).toMatch(finding);
  });

  it("is told from an honest one that joins the facts", async () => {
    expect(
      await findingsOn(
        "In April the lawn gets 80 ml of ferrous sulphate, and in May the roses get 30 ml of tebuconazole. Never spray when bees fly.",
      ),
    ).toBe("");
  });
});
