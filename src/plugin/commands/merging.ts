import { isNote } from "../../core/vault/paths";
import { pick, pickFile } from "../pickers";
import type { Services } from "../services";

/** Opens the editor on a note's open conflicts. */
export const settle = (services: Services, path: string): Promise<void> =>
  services.show(services.conflicts.notes.get(path)?.hasSources ? "update" : "settle", { path });

/** Asks for the other note if it is not given, and where the two should go. */
export async function mergeWith(services: Services, path: string, given?: string): Promise<void> {
  const { app, names } = services;
  const other =
    given ??
    (await pickFile(
      app,
      `Merge ${names.of(path)} with which note?`,
      (file) => isNote(file.path) && file.path !== path,
    ));
  if (!other) return;
  const into = await pick(app, "Merge into which note?", [
    {
      text: `This note, ${names.of(path)}. The other goes to the trash.`,
      value: () => services.show("merge-into", { files: [path, other] }),
    },
    {
      text: `That note, ${names.of(other)}. This one goes to the trash.`,
      value: () => services.show("merge-into", { files: [other, path] }),
    },
    {
      text: "A new note. Both stay, and it is tracked against them.",
      value: () => services.show("consolidate", { files: [path, other] }),
    },
  ]);
  await into?.();
}

export async function addLink(services: Services, path: string, other: string): Promise<void> {
  const file = services.app.vault.getFileByPath(other);
  if (!file) throw new Error(`There is no note at ${other}.`);
  const link = `[[${services.app.metadataCache.fileToLinktext(file, path)}]]`;
  await services.apply(await services.engine.run("addLink", [path, link]));
  services.announce(`Linked to ${services.names.of(other)}.`);
}
