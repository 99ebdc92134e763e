<script lang="ts">
  import { Keymap } from "obsidian";
  import { useServices } from "../context";

  let { path, anchor = "", line }: { path: string; anchor?: string; line?: number } = $props();
  const services = useServices();

  function open(event: MouseEvent) {
    event.preventDefault();
    services.attempt(() => services.openNote(path, { line, pane: Keymap.isModEvent(event) }));
  }
</script>

<a class="wellspring-link" href={encodeURI(path)} title={path} onclick={open}>
  {services.names.of(path)}{anchor ? ` › ${anchor}` : ""}{line ? `:${line}` : ""}
</a>
