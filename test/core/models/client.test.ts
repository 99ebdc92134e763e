import { describe, expect, it, onTestFinished } from "vitest";
import { createModel, testConnection, type Transport } from "../../../src/core/models/client";
import { chatReply, DEFAULT_REPLY, embeddingReply, startModelServer, type ModelAnswer } from "../../model-server";

const KEY = "kiln-7f3a9c2e5b8d1f4a6c0e";
const HELLO = [{ role: "user", content: "Hello" }] as const;
const SETTINGS = { chatModel: "talker", embeddingModel: "embedder", timeoutSeconds: 20 };

async function connect(answers: ModelAnswer[] = [], timeoutSeconds = 20) {
  const server = await startModelServer(() => answers.shift());
  onTestFinished(server.close);
  const warnings: string[] = [];
  const waits: number[] = [];
  const transport: Transport = {
    async post({ url, headers, body, timeoutMs }) {
      const response = await fetch(url, { method: "POST", headers, body, signal: AbortSignal.timeout(timeoutMs) });
      return { status: response.status, headers: Object.fromEntries(response.headers), text: await response.text() };
    },
    wait: async (ms) => void waits.push(ms),
    warn: (message) => void warnings.push(message),
  };
  const model = createModel({ ...SETTINGS, endpoint: server.endpoint, timeoutSeconds }, transport, KEY);
  return { model, waits, warnings, requests: server.requests };
}

describe("chat", () => {
  it("sends the messages with the key, and gives the reply", async () => {
    const { model, requests } = await connect();
    expect(await model.chat(HELLO)).toBe(DEFAULT_REPLY);
    expect(requests).toMatchObject([{ headers: { authorization: `Bearer ${KEY}` }, body: { messages: HELLO } }]);
  });

  it("warns when the server has read far less than was sent", async () => {
    const { model, warnings } = await connect(
      [9500, 4096].map((prompt_tokens) => ({ body: { ...chatReply("Yes."), usage: { prompt_tokens } } })),
    );
    const long = [{ role: "user", content: "tea ".repeat(10_000) }] as const;
    expect([await model.chat(long), warnings.length, await model.chat(long)]).toEqual(["Yes.", 0, "Yes."]);
    expect(warnings).toEqual([expect.stringContaining("4096 tokens of about 10000")]);
  });

  it.each(["<think>Hm.</think>\nYes.", "Hm.\n</think>\nYes."])("drops the thinking in %j", async (reply) => {
    const { model } = await connect([{ body: chatReply(reply) }]);
    expect(await model.chat(HELLO)).toBe("Yes.");
  });

  it.each<[string, ModelAnswer]>([
    ["valid key", { status: 401, body: { error: { message: "No." } } }],
    ["quota", { status: 429, body: { error: { type: "insufficient_quota" } } }],
    ["limiting", { status: 429, headers: { "Retry-After": "3600" } }],
    ["pull it first", { status: 404, body: { error: "pull it first" } }],
    ["reported an error", { body: { error: "No such route" } }],
    ["cut off", { body: chatReply("Half a", "length") }],
    ["cut off", { body: chatReply("<think>Hm") }],
    ["empty", { body: "" }],
    ["empty", { body: chatReply(" ") }],
    ["refused", { body: { choices: [{ message: { content: null, refusal: "No." } }] } }],
    ["malformed", { body: '{"choices": [' }],
    ["malformed", { body: null }],
  ])("says “%s” without trying again", async (words, answer) => {
    const { model, requests } = await connect([answer]);
    await expect(model.chat(HELLO)).rejects.toThrow(words);
    expect(requests).toHaveLength(1);
  });

  it("waits as long as a rate limit asks", async () => {
    const { model, waits } = await connect([{ status: 429, headers: { "Retry-After": "7" } }]);
    expect(await model.chat(HELLO)).toBe(DEFAULT_REPLY);
    expect(waits).toEqual([7000]);
  });

  it("backs off from a failing server, and gives up after three tries", async () => {
    const { model, waits, requests } = await connect([{ status: 500 }, { status: 503 }, { status: 500 }]);
    await expect(model.chat(HELLO)).rejects.toThrow("HTTP 500");
    expect(requests).toHaveLength(3);
    expect(waits[1]).toBeGreaterThan(waits[0]!);
  });

  it("gives up on a slow server", async () => {
    const { model } = await connect([{ delayMs: 60_000 }], 0.05);
    await expect(model.chat(HELLO)).rejects.toThrow("did not answer");
  });

  it.each([KEY, `"${KEY}".`, "kiln****6c0e"])("hides a key that the server echoes as %s", async (echo) => {
    const { model } = await connect([{ status: 401, body: { error: { message: `Wrong: ${echo}` } } }]);
    await expect(model.chat(HELLO)).rejects.toThrow("(Wrong: [key])");
  });
});

describe("embeddings", () => {
  it("go in batches, with no input empty or too long", async () => {
    const { model, requests } = await connect();
    expect(await model.embed(["", "語".repeat(9000), ...new Array<string>(18).fill("a")])).toHaveLength(20);
    expect(requests.map(({ body }) => body.input?.length)).toEqual([16, 4]);
    expect(requests[0]!.body.input!.every(({ length }) => length > 0 && length < 2000)).toBe(true);
  });

  it("come in the order of the texts, with length 1", async () => {
    const { model } = await connect([
      {
        body: {
          data: embeddingReply([
            [3, 0],
            [0, 2],
          ]).data.reverse(),
        },
      },
    ]);
    expect((await model.embed(["a", "b"])).map((vector) => [...vector])).toEqual([
      [1, 0],
      [0, 1],
    ]);
  });

  it.each(["[[1]]", "[[1],[1,2]]", "[[1],[0]]", '[[1],["1"]]'])("are refused as %s", async (vectors) => {
    const { model } = await connect([{ body: embeddingReply(JSON.parse(vectors)) }]);
    await expect(model.embed(["a", "b"])).rejects.toThrow("malformed");
  });
});

it("tests the connection to both models", async () => {
  const { model } = await connect();
  expect(await testConnection(model)).toBe(
    "Connected: talker answers, and embedder gives embeddings of 64 dimensions.",
  );
});

describe("the endpoint", () => {
  /** Where a request would go. Nothing is sent. */
  async function addressFor(endpoint: string, key?: string) {
    const transport: Transport = {
      post: async ({ url }) => ({ status: 200, headers: {}, text: JSON.stringify(chatReply(url)) }),
      wait: async () => undefined,
    };
    return createModel({ ...SETTINGS, endpoint }, transport, key).chat(HELLO);
  }

  it.each(["", "a.test/v1", "ftp://a.test", "https://me:pw@a.test", "http://a.test", "http://10.0.0.1.a.test"])(
    "is refused as %j",
    (endpoint) => expect(addressFor(endpoint, KEY)).rejects.toMatchObject({ code: "BAD_ENDPOINT" }),
  );

  it.each(["https://a.test", "http://localhost:9", "http://[::1]:9", "http://192.168.1.9"])(
    "takes a key at %s",
    async (host) => {
      for (const path of ["", "/v1/", "/v1/chat/completions"])
        expect(await addressFor(host + path, KEY)).toBe(`${host}/v1/chat/completions`);
    },
  );

  it("may be plain http where there is no key", () => expect(addressFor("http://a.test")).resolves.toContain("a.test"));
});
