import { describe, expect, it } from "vitest";
import { findGroups } from "../../../../src/core/consolidation/clustering/methods";
import { Topics } from "../../../../src/core/consolidation/clustering/topic";
import { proposeMerges } from "../../../../src/core/use-cases/find-clusters";
import { Workspace } from "../../../../src/core/workspace/workspace";
import { MemoryVault } from "../../../memory-vault";

type Notes = Record<string, string>;

const TOKENS = {
  "Auth/design.md":
    "# Access token design\n\nThe gateway signs each access token. Tokens expire after 24 hours, and the client then sends its refresh token to renew the session.",
  "Auth/handling.md":
    "# Handling access tokens\n\nAn access token expires after 1 hour. To renew a session, the client posts the refresh token to the gateway, which checks the signature.",
};
const BREAD = {
  "Food/SOURDOUGH_STARTER_GUIDE.md":
    "Feed the sourdough starter with rye flour and warm water each morning. It doubles in the jar and smells sour.",
  "Food/SOURDOUGH_STARTER_FINAL.md":
    "A sourdough starter needs flour and water daily. Keep the jar warm, and bake once it doubles after a feed.",
};

const clustersOf = async (notes: Notes, options = {}) => findGroups(await new MemoryVault(notes).open(), options);
const groupsOf = async (notes: Notes, options = {}) => (await clustersOf(notes, options)).map(({ files }) => files);
const many = (count: number, note: (at: number) => [string, string]): Notes =>
  Object.fromEntries(Array.from({ length: count }, (_, at) => note(at)));
const words = (from: number, count: number) => Array.from({ length: count }, (_, at) => `w${from + at}`).join(" ");

describe("clustering by topic", () => {
  it("groups a vault of just two overlapping notes, and says why", async () => {
    const [cluster, ...others] = await clustersOf(TOKENS);
    expect(others).toEqual([]);
    expect(cluster).toMatchObject({ id: "cluster_001", theme: "Access token", files: Object.keys(TOKENS) });
    expect(cluster.overlap_score).toBeGreaterThan(0.6);
    expect(cluster.shared_terms).toContain("gateway");
    expect(cluster.reason).toMatch(/about one thing.* key terms are “token”/);
  });

  it("keeps subjects apart, and names untitled notes after their files", async () => {
    const clusters = await clustersOf({ ...TOKENS, ...BREAD, "Trip.md": "Book the night train to Vienna." });
    expect(clusters.map(({ theme }) => theme)).toEqual(["Access token", "Sourdough starter"]);
  });

  it("keeps a hyphenated word whole in a theme", async () => {
    const text = "# On-call\nThe engineer on call answers each page within ten minutes.";
    expect(await clustersOf({ "a.md": text, "b.md": text })).toMatchObject([{ theme: "On-call" }]);
  });

  it("finds nothing among empty notes, or in an empty vault", async () => {
    expect(await groupsOf({ "a.md": "", "b.md": "", "c.md": "TODO", "d.md": "TODO" })).toEqual([]);
    expect(await groupsOf({})).toEqual([]);
  });

  it("does not chain notes that each resemble only the next", async () => {
    const groups = await groupsOf(many(30, (at) => [`${at}.md`, words(at * 20, 50)]));
    expect(groups.length).toBeGreaterThan(5);
    expect(Math.max(...groups.map((files) => files.length))).toBeLessThanOrEqual(4);
  });

  it("tells the versions of one page from those of a related page", async () => {
    const notes = many(4, (at) => [`${at}.md`, `${words(0, 50)} ${words(at < 2 ? 100 : 200, 50)} edit${at}`]);
    expect(await groupsOf(notes)).toEqual([
      ["0.md", "1.md"],
      ["2.md", "3.md"],
    ]);
  });

  it("asks more of notes that link to each other", async () => {
    const [a, b] = [`${words(0, 45)} ${words(100, 55)}`, `${words(0, 45)} ${words(200, 55)}`];
    expect(await groupsOf({ "a.md": a, "b.md": b })).toHaveLength(1);
    expect(await groupsOf({ "a.md": `${a} [[B]]`, "b.md": b })).toEqual([]);
  });

  it.each([2, 3, 300])("keeps %i daily notes from one template apart, filled in or not", async (count) => {
    const template = "## Morning\nName three things you feel grateful for.\n- [ ] Review inbox, calendar and goals\n";
    const notes = many(count, (at) => {
      const day = new Date(Date.UTC(2025, 0, at + 1)).toISOString().slice(0, 10);
      return [`${day}.md`, `# ${day}\n${template}${words(at * 3, at % 3 ? 3 : 0)}`];
    });
    expect(await groupsOf(notes)).toEqual([]);
  });

  it("keeps a few notes from one form apart", async () => {
    const form = "## Attendees present\n## Agenda items\n## Decisions taken\n## Open risks\n- [ ] Send minutes\n";
    expect(await groupsOf(many(3, (at) => [`Meeting ${at}.md`, form + words(at * 4, 4)]))).toEqual([]);
  });

  it("groups many drafts of one long text", async () => {
    const text = Array.from({ length: 20 }, (_, line) => words(line * 10, 10)).join("\n");
    expect(await groupsOf(many(15, (at) => [`${at}.md`, `${text}\nedit${at}`]))).toMatchObject([{ length: 15 }]);
  });

  it("puts 2,000 copies of a note in one cluster", async () => {
    const clusters = await clustersOf(many(2000, (at) => [`${at}.md`, TOKENS["Auth/design.md"]]));
    expect(clusters).toMatchObject([{ files: { length: 2000 }, overlap_score: 1 }]);
  });

  it.each([
    [
      "性能优化",
      "# 性能优化总结\n使用对象池减少内存分配，缓存查询结果，降低请求延迟。",
      "# 性能优化报告\n对象池可以减少内存分配。缓存查询结果之后，请求延迟明显降低。",
    ],
    [
      "同期設定",
      "# 同期設定\n保管庫を選択して、暗号化パスワードを入力します。",
      "# 同期設定の手順\n暗号化パスワードを入力する前に保管庫を選択してください。",
    ],
    [
      "Настройка сервера",
      "# Настройка сервера\nУстановите сертификат, откройте порт и перезапустите службу.",
      "# Настройка серверов\nПосле установки сертификатов откройте порты, затем перезапустите службы.",
    ],
    [
      "Crème brûlée",
      "# Crème brûlée\nMélanger crème, vanille et sucre, puis caraméliser.",
      "# Creme brulee\nMelanger la vanille avec le sucre. Carameliser la creme.",
    ],
  ])("groups and names notes on %s", async (theme, a, b) => {
    expect(await clustersOf({ ...BREAD, "1.md": a, "2.md": b })).toContainEqual(
      expect.objectContaining({ theme, files: ["1.md", "2.md"] }),
    );
  });

  it("never groups a generated note with its sources", async () => {
    const merged = `---\nwellspring: consolidated\n---\n${Object.values(TOKENS).join("\n")}`;
    expect(await groupsOf({ ...TOKENS, "Merged.md": merged })).toEqual([Object.keys(TOKENS)]);
  });

  it("takes members from the scope only, even from an excluded folder that is named", async () => {
    expect(await groupsOf({ ...TOKENS, ...BREAD }, { scope: "Auth" })).toEqual([Object.keys(TOKENS)]);
    const archived = Object.fromEntries(Object.entries(TOKENS).map(([path, text]) => [`Archive/${path}`, text]));
    expect(await groupsOf(archived)).toEqual([]);
    expect(await groupsOf(archived, { scope: "Archive" })).toEqual([Object.keys(archived)]);
  });

  it("reports its progress", async () => {
    const steps = new Set<string>();
    await findGroups(await Workspace.open(new MemoryVault(TOKENS), { progress: (step) => steps.add(step) }));
    expect([...steps]).toEqual(["Indexing notes", "Comparing notes", "Reading the groups"]);
  });

  it("clusters again at another threshold or over fewer notes without reading", async () => {
    const vault = new MemoryVault({ ...TOKENS, ...BREAD });
    const topics = await Topics.read(await vault.open());
    vault.reads = [];
    expect([0.6, 0.99, 0.6].map((threshold) => topics.groups(threshold).length)).toEqual([2, 0, 2]);
    expect(new Topics(topics.index, Object.keys(TOKENS)).groups(0.6)).toEqual([Object.keys(TOKENS)]);
    expect(vault.reads).toEqual([]);
  });

  it("describes files picked by hand, however little they share", async () => {
    const workspace = await new MemoryVault({ ...TOKENS, ...BREAD }).open();
    const files = ["Food/SOURDOUGH_STARTER_GUIDE.md", "Auth/design.md", "Gone.md"];
    expect((await proposeMerges(workspace, { files })).clusters).toMatchObject([
      { files, overlap_score: 0, saved: 0, isDue: true },
    ]);
    expect((await proposeMerges(workspace, { files: ["Gone.md"] })).clusters[0].theme).toBe("Gone");
  });
});
