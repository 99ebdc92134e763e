import { establish } from "../../../src/core/tracking/actions";
import { scanTracking } from "../../../src/core/tracking/scan";
import { applyChange } from "../../../src/core/vault/writer";

export async function track(vault, source, derived, carrier) {
  await applyChange(vault, (await establish(await vault.open(), source, [derived], carrier)).change);
}

export const stateOf = async (vault, path) => (await scanTracking(await vault.open())).statuses.get(path)?.state;
