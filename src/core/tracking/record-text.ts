import { dashed } from "../markdown/yaml-edits";
import type { Carrier } from "../settings/settings";
import { MANIFEST } from "../vault/own-files";
import { isNote } from "../vault/paths";
import type { Resolver } from "../vault/resolver";
import { derivedComment, sourceComment } from "./carriers/comments";
import type { SourceRecord } from "./carriers/declaration";
import { entryItem } from "./carriers/manifest";
import { trackingLines } from "./carriers/properties";
import { shortChecksum } from "./checksum";

/** Tracking metadata as text, and where it goes, for someone who would rather place it by hand. */
export interface RecordText {
  readonly file: string;
  readonly comment: string;
  readonly placement: string;
}

const AFTER_TITLE = "on the first blank line after the title";

export function recordText(
  resolver: Resolver,
  carrier: Carrier,
  file: string,
  record: SourceRecord,
  today: string,
): RecordText {
  switch (carrier) {
    case "comments":
      return {
        file,
        comment: derivedComment({ ...record, checksum: shortChecksum(record.checksum) }, today),
        placement: AFTER_TITLE,
      };
    case "manifest":
      return {
        file,
        comment: dashed(entryItem({ ...record, derived: file }, today), "").join("\n"),
        placement: `in ${MANIFEST}`,
      };
    case "properties":
      return {
        file,
        comment: trackingLines([{ ...record, target: resolver.lastingText(record.target) }], today).join("\n"),
        placement: "in the properties",
      };
  }
}

export const sourceRecordText = (
  carrier: Carrier,
  { target, checksum }: SourceRecord,
  derived: readonly string[],
): RecordText =>
  carrier === "comments" && isNote(target)
    ? { file: target, comment: sourceComment(checksum, derived), placement: AFTER_TITLE }
    : { file: target, comment: "", placement: "none: the source is left as it is" };
