import { readFileSync, writeFileSync } from "node:fs";

// `npm version` runs this after it has raised the number in package.json.

const read = (file: string) => JSON.parse(readFileSync(file, "utf8")) as Record<string, string>;
const write = (file: string, value: object) => writeFileSync(file, `${JSON.stringify(value, null, 2)}\n`);

const { version = "" } = read("package.json");
const manifest = read("manifest.json");
write("manifest.json", { ...manifest, version });
write("versions.json", { ...read("versions.json"), [version]: manifest.minAppVersion });
