import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { parse } from "yaml";
import { connect } from "./mcp-client";

const home = mkdtempSync(join(tmpdir(), "wellspring-"));
const project = join(home, "project");
const inherited = Object.entries(process.env).filter(
  ([name]) => !/^npm_(?:package|lifecycle|config_local)/i.test(name),
);
const env = { ...Object.fromEntries(inherited), npm_config_offline: "true", npm_config_audit: "false" };
const sh = (script, cwd = project) => spawnSync("bash", ["-ec", script], { cwd, env, encoding: "utf8" });
const must = (script, cwd?) => {
  const { status, stdout, stderr } = sh(script, cwd);
  if (status !== 0) throw new Error(`${script}\n${stdout}${stderr}`);
  return stdout;
};
const documented = (language) =>
  new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(readFileSync("docs/ci.md", "utf8"))[1];
const limits = (count) =>
  writeFileSync(join(project, "docs/Limits.md"), `The gateway allows ${count} requests a minute.\n`);

beforeAll(() => {
  // Packed from a copy without scripts, since a build would empty `dist` under the other tests.
  const manifest = JSON.parse(readFileSync("package.json", "utf8"));
  for (const path of manifest.files) cpSync(path, join(home, "package", path), { recursive: true });
  writeFileSync(join(home, "package/package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  mkdirSync(join(project, "docs"), { recursive: true });
  must(`npm pack --pack-destination ../project`, join(home, "package"));
  limits(600);
  must(`echo '{}' > package.json; echo node_modules > .gitignore; npm install --save-dev ./wellspring-*.tgz
    cp docs/Limits.md docs/Brief.md; npx --no -- wellspring --vault docs establish Limits.md Brief.md --write
    git init -q; git config user.name Test; git config user.email test@example.com; git add -A; git commit -qm Start`);
}, 120_000);

afterAll(() => rmSync(home, { recursive: true, force: true }));

describe("the package, installed outside the checkout", { timeout: 120_000 }, () => {
  it("offers an agent its files, overwrites none, and serves by the entry that it wrote", async () => {
    writeFileSync(join(project, "AGENTS.md"), "Mine.\n");
    const init = (flag) =>
      JSON.parse(must(`npx --no -- wellspring --vault docs init --json ${flag}`)).files.map(({ status }) => status);
    expect(init("")).toEqual(["offered", "offered", "add-by-hand", "offered"]);
    expect(init("--write")).toEqual(["created", "created", "add-by-hand", "created"]);
    expect(init("--write")).toEqual(["present", "present", "add-by-hand", "present"]);
    expect(readFileSync(join(project, "AGENTS.md"), "utf8")).toBe("Mine.\n");
    const { wellspring } = JSON.parse(readFileSync(join(project, ".mcp.json"), "utf8")).mcpServers;
    const { call } = await connect({ ...wellspring, cwd: project, env });
    expect(await call("validate")).toMatchObject({ fresh: 1 });
  });

  it("stops a commit with the documented hook, and fails the documented workflow", () => {
    const runs = Object.values(parse(documented("yaml")).jobs).flatMap(({ steps }) =>
      steps.flatMap(({ run }) => run ?? []),
    );
    const workflow = () => sh(`rm -rf ../clone; git clone -q . ../clone; cd ../clone; ${runs.join("\n")}`);
    writeFileSync(join(project, ".git/hooks/pre-commit"), documented("sh"), { mode: 0o755 });
    expect([sh("git commit -q --allow-empty -m Fine").status, workflow().status]).toEqual([0, 0]);
    limits(900);
    expect(sh("git commit -qam Raise")).toMatchObject({ status: 1, stderr: expect.stringContaining("Brief.md") });
    must("git commit -qam Raise --no-verify");
    expect(workflow()).toMatchObject({ status: 1, stdout: expect.stringMatching(/^::error file=docs\/Brief\.md/m) });
  });
});
