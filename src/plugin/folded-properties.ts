import type { Services } from "./services";

const CLASS = "wellspring-folds-properties";

/** Has the style sheet hide our bookkeeping among a note's properties. Source mode still shows it. */
export function foldProperties({ plugin, app, preferences }: Services): void {
  const { body } = app.workspace.containerEl.doc;
  const draw = () => body.toggleClass(CLASS, preferences.display.fold_properties);
  preferences.onChange(draw);
  plugin.register(() => body.removeClass(CLASS));
  draw();
}
