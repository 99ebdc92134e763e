import type { Statement } from "../../statements/statement";
import type { Holder, Piece } from "../arrange/piece";
import type { Places } from "../arrange/places";
import type { Setting } from "../links/relink";
import type { Source } from "../plan/source";
import type { Credits } from "./credits";

/** All that it takes to write arranged sections down. */
export interface Style {
  readonly credits: Credits;
  readonly places: Places;
  /** The leading one first. */
  readonly sources: readonly Source[];
  readonly comments: boolean;
  /** The text does not say which source each part is from. */
  readonly isPlain?: boolean;
  /** The canonical strategy keeps the lead's text as it is, with the rest in callouts. */
  readonly apart: boolean;
  /** A piece of a source, with links that work from the new note. */
  relinked(file: string, text: string, setting: Setting): string;
  blockId(id: NonNullable<Piece["blockId"]>): string;
  anchorOf(section: Holder): string;
}

const SETTINGS = { prose: "prose", title: "prose", row: "row", opaque: "whole" } as const;

export const textOf = ({ file, text, form }: Statement, style: Pick<Style, "relinked">): string =>
  form === "code" ? text : style.relinked(file, text, SETTINGS[form]);
