import type { State } from "../../core/tracking/states";

export const STATE_NAMES: Readonly<Record<State, string>> = {
  stale: "Stale",
  "source-missing": "Source missing",
  "anchor-missing": "Heading missing",
  malformed: "Malformed",
  unconfirmed: "Unconfirmed",
  "stale-upstream": "Stale upstream",
  fresh: "Fresh",
};
