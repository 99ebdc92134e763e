import { setup } from "obsidian-test-mocks/setup";

setup();

// The mocks add Obsidian's methods as enumerable, which would show up in every `for…in` over an array.
for (const prototype of [Array.prototype, String.prototype]) {
  for (const key of Object.keys(prototype)) Object.defineProperty(prototype, key, { enumerable: false });
}
