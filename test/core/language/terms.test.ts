import { describe, expect, it } from "vitest";
import { isStopWord, termsOf } from "../../../src/core/language/terms";

describe("the terms of a text", () => {
  it("are its content words in order", () => {
    expect(termsOf("The **tokens** expire after 24 hours.")).toEqual(["token", "expir", "24", "hour"]);
  });

  it.each([
    ["Deploying servers", "deployed server"],
    ["Café résumé", "cafe resume"],
    ["Cafe\u0301", "café"],
    ["rate_limit", "rate limits"],
    ["Настройка сервера", "настройки серверов"],
  ])("are the same for %s and %s", (one, other) => {
    expect(termsOf(one)).toEqual(termsOf(other));
  });

  it("hold a camelCase word both whole and in parts", () => {
    expect(termsOf("rateLimit")).toEqual([...termsOf("ratelimit"), ...termsOf("rate limit")]);
  });

  it("are pairs of characters in Chinese, and leave out Japanese grammar", () => {
    expect(termsOf("性能优化Redis")).toEqual(["性能", "能优", "优化", ...termsOf("Redis")]);
    expect(termsOf("同期、します")).toEqual(["同期"]);
  });

  it("leave out emoji and encoded data", () => {
    expect(termsOf(`⚠️ 🎉 ${"QUJD".repeat(40)}`)).toEqual([]);
  });

  it("know a stop word in any letter case", () => {
    expect(["The", "und", "token"].map(isStopWord)).toEqual([true, true, false]);
  });
});
