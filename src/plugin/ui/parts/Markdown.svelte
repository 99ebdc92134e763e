<script lang="ts">
  import { Component, Keymap, MarkdownRenderer, type Events } from "obsidian";
  import { useServices, windowOf } from "../context";

  /** A long note comes in pieces, which are drawn one at a time to keep the window responsive. */
  let { pieces, path }: { pieces: readonly string[]; path: string } = $props();
  const { app } = useServices();

  const joined = $derived(pieces.join("\0"));
  const source = $derived(path);
  let redraws = $state(0);

  // Obsidian raises this undocumented event once the user has allowed Mermaid in the vault.
  $effect(() => {
    const reference = (app.workspace as Events).on("post-processor-change", () => void redraws++);
    return () => app.workspace.offref(reference);
  });

  /** Laying out a diagram holds up the window for half a second. */
  function whenShown(element: HTMLElement, owner: Component, draw: () => Promise<void>) {
    element.addClass("wellspring-diagram");
    const observer = new (windowOf(element).IntersectionObserver)((entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      void draw();
    });
    observer.observe(element);
    owner.register(() => observer.disconnect());
  }

  function render(element: HTMLElement) {
    const owner = new Component();
    const [all, from] = [joined.split("\0"), source];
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
        if (!isCurrent) return;
        const holder = element.createDiv();
        const draw = () => MarkdownRenderer.render(app, piece, holder, from, owner);
        if (piece.startsWith("```mermaid")) whenShown(holder, owner, draw);
        else await draw();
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

{#key redraws}<div class="wellspring-markdown markdown-rendered" {@attach render}></div>{/key}
