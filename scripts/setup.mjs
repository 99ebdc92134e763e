// Plain JavaScript, because it runs before anything that could compile TypeScript is installed.
import { execSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";

const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));

const isInstalled = (name) => {
  const manifest = `node_modules/${name}/package.json`;
  const wanted = packages[`node_modules/${name}`].version;
  return existsSync(manifest) && JSON.parse(readFileSync(manifest, "utf8")).version === wanted;
};

if (!Object.keys(packages[""].devDependencies).every(isInstalled)) {
  // A global install from a git URL would hand its own prefix down to this one.
  execSync("npm ci --global=false --prefix=. --include=dev --ignore-scripts --no-audit --no-fund", {
    stdio: ["ignore", 2, 2],
  });
}

const [SCRIPT, TABLES] = ["scripts/word-tables.mts", "src/core/language/generated/wordnet.json"];
if (!existsSync(TABLES) || statSync(TABLES).mtimeMs < statSync(SCRIPT).mtimeMs) {
  execSync(`node --import tsx ${SCRIPT}`, { stdio: ["ignore", 2, 2] });
}
