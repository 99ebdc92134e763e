import { z } from "zod";
import type { Change } from "../core/vault/edits";
import type { Workspace } from "../core/workspace/workspace";

/** What a tool is handed: the vault as it is on disk now, and the one way to change it. */
export interface Call {
  readonly workspace: Workspace;
  /** Writes a change, unless this is a preview or the server lacks `--write`. */
  carryOut(change: Change, isPreview?: boolean): Promise<z.infer<z.ZodObject<typeof WRITTEN>>>;
  /** Takes back the last change, if this server made it. */
  undo(): Promise<{ undone: string | null; files: string[] }>;
}

export interface Tool<Input extends z.ZodRawShape = z.ZodRawShape, Output extends z.ZodRawShape = z.ZodRawShape> {
  readonly description: string;
  readonly writes?: boolean;
  readonly input: Input;
  readonly output: Output;
  run(input: z.infer<z.ZodObject<Input>>, call: Call): Promise<DeepReadonly<z.input<z.ZodObject<Output>>>>;
}

type DeepReadonly<T> = { readonly [Key in keyof T]: DeepReadonly<T[Key]> };

/** Has the compiler hold a tool's code to its schemas. */
export const tool = <Input extends z.ZodRawShape, Output extends z.ZodRawShape>(given: Tool<Input, Output>): Tool =>
  given;

export const PATH = z
  .string()
  .optional()
  .describe("A note or folder, from the vault's root. The whole vault if left out.");
export const PREVIEW = z.boolean().optional().describe("Only say what would change.");

export const WRITTEN = {
  written: z.boolean(),
  files: z.array(z.string()).describe("The files that changed, or would."),
  not_written_because: z.string().optional(),
};

export const PAGE = {
  offset: z.int().min(0).default(0),
  limit: z.int().min(1).max(500).optional().describe("How many to return."),
};

export const PAGED = { total: z.int(), next_offset: z.int().optional().describe("Set if there are more.") };

export function pageOf<T>(
  all: readonly T[],
  { offset, limit }: { offset: number; limit?: number },
  usual = 20,
): [T[], { total: number; next_offset?: number }] {
  const end = offset + (limit ?? usual);
  return [all.slice(offset, end), { total: all.length, ...(end < all.length && { next_offset: end }) }];
}
