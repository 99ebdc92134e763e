import * as v from "valibot";
import { encode } from "../../vault/encoding";
import type { Files } from "../../vault/files";
import { STORE } from "../../vault/own-files";
import { prepareStore, readStoredJson } from "../../vault/store";
import type { Skill } from "../skill";

const LAST = `${STORE}/last-request.json`;
const SCHEMA = v.object({ request: v.string(), reason: v.string(), about: v.string(), others: v.array(v.string()) });

/** A note of it that cannot be written is no loss. */
export async function keepRouting(files: Files, routing: v.InferOutput<typeof SCHEMA>): Promise<void> {
  await prepareStore(files)
    .then(() => files.write(LAST, encode(JSON.stringify(routing))))
    .catch(() => undefined);
}

const ACTS =
  "cho(?:ose|se|ice|sen)|pick(?:ed)?|select(?:ed)?|decid(?:e|ed)|decision|rout(?:e|ed|ing)|know|ran|run|use|used|do|did|go|went|think|thought|treat(?:ed)?|interpret(?:ed)?|end(?:ed)? up|sen[dt]|handle[d]?|take|give|land(?:ed)?|make|made|merge";

export const explain: Skill = {
  name: "explain",
  description: "Explain how the last request was understood",
  standsAlone: true,
  triggers: {
    explicit: [
      `(?:why|how come|how|what made)(?:'d)?(?: did| would| do| have)? (?:you|u|wellspring)(?: just)? (?:${ACTS})`,
      "what made you|(?:why|how) … (?:(?:last|previous|my) (?:request|question|command|ask)|routed|that skill|get picked)",
      "(?:explain|justify|walk me through|reason(?:ing)? (?:behind|for)) … (?:your|last|previous|that) (?:\\S+ )?(?:choice|decision|reasoning|routing|request|pick|answer)",
      "^why(?: that| this)?(?: one| skill)?(?=\\W*$)|your (?:reasoning|logic)|explain (?:yourself|the routing|routing)|why (?:did|was) (?:that|it) (?:go|get|run|end|treated|sent|chosen|picked)",
    ],
    implicit: [],
  },

  async run({ workspace }) {
    const last = v.safeParse(SCHEMA, await readStoredJson(workspace.files, LAST));
    if (!last.success) return { lines: ["There is no earlier request to explain."] };
    const { request, reason, about, others } = last.output;
    const lines = [`You asked: “${request}”`, reason, `It was taken to be about ${about}.`];
    return { lines: [...lines, ...others.map((other) => `Less likely: ${other}.`)], data: last.output };
  },

  checks: () => [],
};
