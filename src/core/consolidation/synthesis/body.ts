import type { Format } from "../../settings/settings";
import { basicMemoryBody } from "./basic-memory";
import type { Composition } from "./compose";

/** The note below its properties. */
export function renderBody(composition: Composition, format: Format): Promise<string> {
  return Promise.resolve(format === "basic-memory" ? basicMemoryBody(composition) : composition.body());
}
