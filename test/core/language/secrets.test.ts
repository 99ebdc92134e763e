import { expect, it } from "vitest";
import { secretsIn } from "../../../src/core/language/secrets";

const RANDOM = ["q7Lm2", "Zt9Rb", "4Kw8V", "n3Hs6", "Yd1Pc"].join("");

it.each([
  ["API key", ["sk", RANDOM].join("-")],
  ["API key", ["ghp", RANDOM].join("_")],
  ["API key", ["AK", "IA", RANDOM.toUpperCase().slice(0, 16)].join("")],
  ["API key", `SERVICE_API_KEY="${RANDOM}"`],
  ["private key", ["-----BEGIN RSA", "PRIVATE KEY-----"].join(" ")],
  ["JWT", [`eyJ${RANDOM}`, `eyJ${RANDOM}`, RANDOM].join(".")],
  ["password", `**Password:** ${RANDOM.slice(0, 9)}`],
  ["password", ["DB_PASSWORD", "swordfish"].join("=")],
  ["password", `postgres://app:${RANDOM}@db.internal/main`],
])("finds a secret and masks it: %s (%#)", (kind, line) => {
  const found = secretsIn(`Notes\n${line}\n`);
  expect(found).toMatchObject([{ kind, line: 2 }]);
  expect(found[0].hint).not.toMatch(/q7Lm|swordfish/i);
});

it.each([
  "Access token: expires after 24 hours.",
  "Password: required. The password is hashed.",
  "api_key = process.env.API_KEY_2024_PRODUCTION",
  "password: ${DB_PASSWORD}",
  "Authorization: Bearer YOUR_ACCESS_TOKEN_GOES_HERE_1",
  "postgres://user:password@localhost:5432/db",
  "A risk-based-approach-to-planning-in-2026",
])("raises no alarm at %s", (line) => expect(secretsIn(line)).toEqual([]));
