import type { Span } from "../markdown/inline";
import { scopeOfNotes, type Scope } from "../tracking/scope";
import { unique } from "../lists/grouping";
import { applySplices } from "../vault/edits";
import { folderOf } from "../vault/paths";
import type { Workspace } from "../workspace/workspace";
import { Names, type Naming } from "./names";
import { A_NOTE } from "./phrases";
import { isEmptyWord, topicIn } from "./topic";

export interface Subject {
  /** Unset if the request names nothing. */
  readonly scope?: Scope;
  /** The request without the subject's name, which must not trigger anything: "merge sort" is no merge. */
  readonly wording: string;
  /** The scope was set apart as a note, a folder or a tag. Otherwise a question may only have used the same word. */
  readonly isExplicit?: boolean;
  /** Why nothing can be run: it names a note that is not there, or "this note" with none open. */
  readonly fault?: string;
}

const DOCUMENT = "note|paper|article|report|document|doc|page|file|chapter|essay|transcript|text|study|spec|one";
const HERE = new RegExp(
  `\\b(?:(?:this|(?:the )?(?:current|open|active)) (?:\\w+ )?(folder|${DOCUMENT})|the (?:${DOCUMENT}) (?:i have open|i'm (?:in|on|looking at|reading|editing))|this(?=\\W*$|[,?]| (?:with|and|into|to|as|up|down|for|in|still|stale|out|based|derived|come|depend)\\b))\\b`,
  "i",
);
const ANY_THIS =
  /\bthis\b(?! (?:week|month|year|quarter|morning|afternoon|evening|time|way|vault|topic|subject|sprint|term|mess|is))|\bit(?= (?:with|into|and) )/i;
const WHOLE_VAULT =
  /\b(?:(?:whole|entire) vault|vault-wide|across (?:the|my) vault|all (?:of )?my notes(?! (?:on|about|in|tagged)))\b/i;
const TAG =
  /(?:^|\s)#([\p{L}_][\p{L}\p{N}_/-]*)|\btagged (?:with |as )?([\p{L}\p{N}_/-]+)|\bthe ([\p{L}\p{N}_/-]+) tag\b/iu;
const LIST_GAP =
  /^(?: (?:note|doc|page|file))?(?:,|,? (?:and|with|plus|into|to|or|against|vs|&|\+|->|together with)) (?:the |my )?$/i;
const LISTS_NOTES = /\b(?:merge|combine|consolidate|fold|join|unify)\b/i;

const masked = (request: string, spans: readonly Span[], text: string): string =>
  applySplices(
    request,
    spans.map(({ start, end }) => ({ start, end, text })),
  );

/** What shows that some words are meant as a name, and as which. */
function signsOf(request: string, { start, end, isMarked }: Naming) {
  const [before, name, after] = [request.slice(0, start), request.slice(start, end), request.slice(end)];
  const saysNote =
    new RegExp(`^ (?:${DOCUMENT})\\b`, "i").test(after) || /\b(?:note|file|doc)(?: called| named)? $/i.test(before);
  const saysFolder =
    /^ (?:folder|directory|dir)\b/i.test(after) || /\b(?:folder|directory)(?: called| named)? $/i.test(before);
  const isTopic =
    /\b(?:about|regarding|notes on|(?:topic|subject) of|learning|studying|learn) (?:the |our |my )?$/i.test(before);
  const isSpelled = (start > 0 && /^\p{Lu}/u.test(name)) || /[\s\d-]/.test(name);
  return {
    saysNote,
    saysFolder,
    isExplicit: isMarked || saysNote || saysFolder || /\baccording to (?:the |my )?$/i.test(before),
    isLikely:
      !isTopic &&
      !/^ notes\b/i.test(after) &&
      (isSpelled || (/\b(?:my|of|on|from|is|does) (?:the )?$/i.test(before) && !isEmptyWord(name))),
    isPlace:
      /\b(?:in|under|inside|within) (?:the |my )?$/i.test(before) &&
      !/^ (?!and|for|that|into|please|to|is|are|which|only|as)\p{L}/u.test(after),
  };
}

/** The notes that a request names. An ordinary word is taken for a name in a list of them. */
function namedNotes(request: string, namings: readonly Naming[], here?: Span): Naming[] {
  const notes = namings.filter((naming) => naming.note && !signsOf(request, naming).saysFolder);
  const spans = [...notes, ...(here ? [here] : [])];
  const isListed = (one: Span) =>
    spans.some(
      (other) =>
        other !== one && LIST_GAP.test(request.slice(Math.min(one.end, other.end), Math.max(one.start, other.start))),
    );
  return notes.filter((naming) => {
    const { saysNote, isExplicit, isLikely } = signsOf(request, naming);
    return isListed(naming) || saysNote || (!naming.folder && (isExplicit || isLikely));
  });
}

/** In "merge X and Y" with only X found, what stands for Y. */
function unknownPartner(request: string, { start, end }: Span): string | undefined {
  const after = /^ (?:and|with) (?:the |my )?([^,.?!]+?)(?: notes?)?(?: into .*| please| together)?[.?!]?$/i.exec(
    request.slice(end),
  );
  const before = /\b(?:merge|combine|consolidate) (?:the |my )?([^,.?!]+?) (?:and|with) (?:the |my )?$/i.exec(
    request.slice(0, start),
  );
  const partner = (after ?? before)?.[1];
  return partner && LISTS_NOTES.test(request) && !isEmptyWord(partner.split(" ")[0]!) ? partner : undefined;
}

/** Finds what a request is about: named notes, a folder or a tag, the open note, or a topic to search for. */
export function subjectOf(request: string, workspace: Workspace, active?: string): Subject {
  const names = new Names(workspace, active);
  const namings = names.in(request);
  const textOf = ({ start, end }: Span) => request.slice(start, end);
  const lacking = (name: string, wording: string) => ({ wording, fault: `There is no note named ${name}.` });

  // With a note open, "this" means it, whatever the user calls it.
  const pointer = HERE.exec(request) ?? (active === undefined ? null : ANY_THIS.exec(request));
  const here = pointer ? { start: pointer.index, end: pointer.index + pointer[0].length } : undefined;
  if (here && /folder/i.test(pointer?.[1] ?? "") && active !== undefined)
    return { scope: { kind: "folder", value: folderOf(active) }, wording: request, isExplicit: true };
  const notes = namedNotes(request, namings, here);
  const missing = namings.find((one) => !one.note && !one.folder && /^\[\[|\.md$/i.test(textOf(one)));
  const spans = [...notes, ...(missing ? [missing] : []), ...(here ? [here] : [])];
  const apart = spans.filter(
    (one) => !spans.some((other) => other !== one && other.start <= one.start && one.end <= other.end),
  );
  const wording = masked(
    request,
    apart.sort((a, b) => a.start - b.start),
    A_NOTE,
  );
  if (missing) return lacking(textOf(missing), wording);
  if (here && active === undefined && notes.length === 0)
    return { wording, fault: "No note is open, so “this” points at nothing. Open the note, or name it." };
  const files = unique([...(here && active ? [active] : []), ...notes.map(({ note }) => note!)]);
  const isExplicit = here !== undefined || notes.some((naming) => signsOf(request, naming).isExplicit);
  const partner = files.length === 1 ? unknownPartner(request, apart[0]!) : undefined;
  if (partner) return lacking(`“${partner}”`, wording);

  const tag = TAG.exec(request);
  const folders = namings.filter(({ folder }) => folder).map((naming) => ({ ...naming, ...signsOf(request, naming) }));
  const folder = folders.find((one) => one.isExplicit || one.isPlace);
  const inFolder = (one: Naming, isSaid: boolean): Subject => ({
    scope: { kind: "folder", value: one.folder! },
    wording: masked(request, [one], "it"),
    isExplicit: isSaid,
  });
  if (files.length > 1 || isExplicit || (files.length > 0 && !tag && !folder))
    return { scope: scopeOfNotes(files), wording, isExplicit };
  if (tag)
    return {
      scope: { kind: "tag", value: tag[1] ?? tag[2] ?? tag[3]! },
      wording: request.replace(tag[0], " it"),
      isExplicit: true,
    };
  if (folder) return inFolder(folder, true);

  const quoted = namings.find((one) => one.isMarked && !one.note);
  if (quoted)
    return { scope: { kind: "search", value: textOf(quoted).slice(1, -1) }, wording: masked(request, [quoted], "it") };
  const { topic, isAbout } = topicIn(request) ?? {};
  if (topic && (isAbout || !WHOLE_VAULT.test(request))) {
    // "Notes about robotics" may lie anywhere, and "my robotics notes" are those in that folder.
    const value = isAbout ? undefined : names.folder(topic);
    return {
      scope: value ? { kind: "folder", value } : { kind: "search", value: topic },
      wording: request.replace(topic, "it"),
    };
  }
  const likely = folders.find(({ isLikely }) => isLikely);
  return likely ? inFolder(likely, false) : { wording: request };
}
