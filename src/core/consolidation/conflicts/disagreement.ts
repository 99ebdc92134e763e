export { claimOf, type Claim } from "./claim";
export { codeDisagreement } from "./configuration";
export { rowDisagreement } from "./rows";
export { disagreement } from "./statements";
export type { Disagreement } from "./finding";
