import { checkRewrite, type Invented, type Lacking } from "../consolidation/condense/check";
import { condensedNote } from "../consolidation/condense/condensed-note";
import { materialOf } from "../consolidation/condense/material";
import type { Request } from "../consolidation/plan/request";
import { composeRequest } from "../consolidation/synthesis/compose-request";
import { Note } from "../markdown/note";
import { trackedText } from "../tracking/checksum";
import { keepTracked } from "../tracking/revise";
import type { Change } from "../vault/edits";
import { plainText } from "../vault/encoding";
import { InputError } from "../vault/problem";
import { Draft } from "../workspace/draft";
import { NewNames } from "../workspace/new-names";
import type { Workspace } from "../workspace/workspace";

const MAX_CHARACTERS = 200_000;

export interface Rewrite {
  readonly text: string;
  /** The model's name. */
  readonly writer?: string;
  /** The ids of statements whose facts are left out on purpose, or `all` for whatever it lacks. */
  readonly omit?: readonly string[] | "all";
  readonly output?: string;
}

export interface Condensed {
  readonly accepted: boolean;
  readonly lacking: readonly Lacking[];
  readonly invented: readonly Invented[];
  /** How many statements it does not seem to say. */
  readonly left_out: number;
  readonly output_file: string;
  /** Empty unless it is accepted. */
  readonly change: Change;
}

/** A rewrite has headings of its own, so links among the sources go on leading to them. */
const compose = (workspace: Workspace, request: Request, output?: string) =>
  composeRequest(workspace, request, new NewNames(workspace, output), { keepsLinksInside: false });

/** A group's distinct statements and its conflicts, for whoever is to rewrite it. */
export async function materialFor(workspace: Workspace, request: Request) {
  const composition = await compose(workspace, request);
  const { title, kind, reason } = composition.plan;
  return { title, kind, reason, ...materialOf(composition) };
}

/** Checks a rewrite of some notes. If it invents nothing, and lacks only what it omits on purpose, it becomes a tracked note. */
export async function condense(
  workspace: Workspace,
  request: Request,
  { text, writer = "unnamed", omit = [], output }: Rewrite,
): Promise<Condensed> {
  if (!text.trim() || text.length > MAX_CHARACTERS)
    throw new InputError("A rewrite must have some text, and at most 200,000 characters.");
  const said = plainText(text);
  const composition = await compose(
    workspace,
    { ...request, title: request.title ?? new Note("", said).titleSection?.heading },
    output,
  );
  const { output_file, title } = composition.plan;
  const rewrite = new Note(output_file, said);
  const { invented, unsaid, ...checked } = checkRewrite(composition, rewrite, workspace.resolver);
  const lacking = omit === "all" ? [] : checked.lacking.filter(({ id }) => !omit.includes(id));
  const accepted = lacking.length + invented.length === 0;
  const draft = new Draft(workspace);
  if (accepted) {
    draft.create(output_file, condensedNote(workspace, composition, rewrite, unsaid, writer));
    for (const { path, text: source } of composition.sources) {
      keepTracked(draft, trackedText(new Note(path, source)) ?? "");
      draft.relyOn(path, source);
    }
  }
  return {
    accepted,
    lacking,
    invented,
    left_out: unsaid.length,
    output_file,
    change: draft.change(`Condense ${title}`),
  };
}
