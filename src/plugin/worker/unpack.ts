import { gunzipSync, strToU8 } from "fflate";

// A worker starts here, so that unpacking costs the UI thread nothing. `scripts/build.mts` supplies the script.

declare const PACKED_WORKER: string;
declare function importScripts(url: string): void;

const script = gunzipSync(strToU8(atob(PACKED_WORKER), true));
const url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
importScripts(url);
URL.revokeObjectURL(url);
