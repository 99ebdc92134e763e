import { detached } from "../language/scan";
import { roughProperties } from "../markdown/rough-properties";
import { withoutComments, withoutImageData } from "../markdown/unseen";

const MAX_TITLE_LENGTH = 120;
/** Link targets and web addresses, which say where a thing is and not what a note is about. */
const ADDRESS = /\]\([^\s()]*\)|https?:\/\/[^\s)>\]|"\u3000-\u9fff\uff00-\uffef]*/g;

export const withoutAddresses = (text: string): string =>
  (text.includes(";base64,") ? withoutImageData(text) : text).replace(ADDRESS, " ");

/** What a note says below its properties. Found without parsing, which would cost more than the whole index. */
export const proseOf = (text: string, bodyStart = roughProperties(text).end): string =>
  withoutAddresses(withoutComments(text.slice(bodyStart)));

/** The top-level heading that a note opens with, or nothing. */
export function titleOf(prose: string): string {
  const heading = /^\s*# +(.+)/.exec(prose.slice(0, 600))?.[1] ?? "";
  return detached(heading.slice(0, MAX_TITLE_LENGTH).trim());
}
