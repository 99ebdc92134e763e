<script lang="ts">
  import { Component, Keymap, MarkdownRenderer } from "obsidian";
  import { useServices } from "../context";

  /** A long note comes in pieces, which are drawn one at a time to keep the window responsive. */
  let { pieces, path }: { pieces: readonly string[]; path: string } = $props();
  const { app } = useServices();

  function render(element: HTMLElement) {
    const owner = new Component();
    const [all, from] = [pieces, path];
    let isCurrent = true;
    owner.load();
    owner.registerDomEvent(element, "click", (event) => {
      const link = (event.target as Element).closest(".internal-link");
      const target = link?.getAttribute("data-href") ?? link?.textContent;
      if (!target) return;
      event.preventDefault();
      // Following a link to a note that does not exist would create it.
      if (app.metadataCache.getFirstLinkpathDest(target.split("#")[0] || from, from)) {
        void app.workspace.openLinkText(target, from, Keymap.isModEvent(event) || "tab");
      }
    });
    void (async () => {
      for (const piece of all) {
        if (isCurrent) await MarkdownRenderer.render(app, piece, element.createDiv(), from, owner);
        await new Promise((resolve) => window.setTimeout(resolve));
      }
    })();
    return () => {
      isCurrent = false;
      owner.unload();
      element.empty();
    };
  }
</script>

<div class="wellspring-markdown markdown-rendered" {@attach render}></div>
