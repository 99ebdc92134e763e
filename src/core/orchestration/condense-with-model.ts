import type { Request } from "../consolidation/plan/request";
import { groupBy } from "../lists/grouping";
import { askAbout, rejection } from "../models/prompt";
import { condense, materialFor, type Condensed } from "../use-cases/condense";
import { InputError } from "../vault/problem";
import type { Workspace } from "../workspace/workspace";
import { chatModel } from "./with-model";

/** Several reports do not fit a local model's default context. The client warns if a server cuts them. */
const MOST_TOKENS = 24_000;

const TASK = `Write these statements as one short, well-ordered note in Markdown, in their own language. Say each thing once.
Keep figures, names, links and commands exactly as written, and add none. Where a conflict is open, give both sides.
Use no properties, HTML or comments. If there are findings, mend them in your draft. Reply with the note alone.`;

/** Has the model rewrite a group, and mend its draft once. What it still lacks is folded; what it invents fails it. */
export async function condenseWithModel(workspace: Workspace, request: Request, output?: string): Promise<Condensed> {
  const model = chatModel(workspace);
  const material = await materialFor(workspace, request);
  const statements = [...groupBy(material.statements, ({ section }) => section)]
    .map(([section, some]) =>
      [
        section && `## ${section}`,
        ...some.map(({ text, under }, at) =>
          under && under !== some[at - 1]?.under && under !== some[at - 1]?.text ? `${under}\n${text}` : text,
        ),
      ].join("\n"),
    )
    .join("\n\n");
  const conflicts = material.conflicts.flatMap(({ is_open, about }) => (is_open ? about : [])).join("\n");
  const draft = async (further: Record<string, string>) => {
    const reply = await askAbout(model, TASK, { statements, conflicts, ...further }, MOST_TOKENS);
    if ("fault" in reply) throw new InputError(reply.fault, "MODEL_FAILED");
    return { text: reply.text, writer: model.chatModel, output };
  };
  const first = await draft({});
  const checked = await condense(workspace, request, first);
  if (checked.accepted) return checked;
  const findings = [
    ...checked.invented.map(({ reason }) => reason),
    ...checked.lacking.slice(0, 50).map(({ words, text }) => `It lacks ${words.join(", ")} from: ${text}`),
  ];
  const second = await condense(workspace, request, {
    ...(await draft({ draft: first.text, findings: findings.join("\n") })),
    omit: "all",
  });
  if (second.accepted) return second;
  if (checked.invented.length === 0) return condense(workspace, request, { ...first, omit: "all" });
  throw new InputError(
    rejection(
      "note",
      second.invented.map(({ reason }) => reason),
    ).fault,
    "MODEL_FAILED",
  );
}
