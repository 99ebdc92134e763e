import type { Affected } from "../../core/tracking/impact/impact";
import type { Services } from "../services";

const HOVER_MS = 350;
const GAP = 6;

/** The card that gives an underlined line's cause and fix. One is open at a time. */
export class Popover {
  private shown?: { line: Affected; element: HTMLElement; takeDown: () => void };
  private timer = 0;

  constructor(private readonly services: Services) {
    services.plugin.register(() => this.close());
  }

  hover(line: Affected, anchor: Element): void {
    this.later(() => anchor.isConnected && void this.open(line, anchor));
  }

  leave(): void {
    this.later(() => this.shown?.element.matches(":hover, :focus-within") || this.close());
  }

  /** With `place`, the user asked by key, and the card takes the focus. */
  async open(line: Affected, anchor: Element, place?: { left: number; top: number; bottom: number }): Promise<void> {
    window.clearTimeout(this.timer);
    if (this.shown?.line === line && !place) return;
    const { left, top, bottom } = place ?? anchor.getBoundingClientRect();
    const { mountLine } = await import("../ui/mount");
    this.close();
    const { doc, win } = anchor;
    const focused = doc.activeElement;
    const element = doc.body.createDiv({
      cls: "wellspring wellspring-popover",
      attr: { role: "dialog", "aria-label": "Affected line", tabindex: -1 },
    });
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    const isOutside = ({ target }: Event) => ![element, anchor].some((one) => one.contains(target as Node));
    doc.addEventListener("pointerdown", (event) => isOutside(event) && this.close(), options);
    doc.addEventListener("scroll", (event) => !place && isOutside(event) && this.close(), options);
    doc.addEventListener(
      "keydown",
      (event) => (event.key === "Escape" || !element.contains(event.target as Node)) && this.close(),
      options,
    );
    element.addEventListener("mouseleave", () => this.leave());
    const unmount = mountLine(element, { line, ondone: () => this.close() }, this.services);
    const takeDown = () => {
      listening.abort();
      if (element.contains(doc.activeElement) && focused?.instanceOf(HTMLElement)) focused.focus();
      unmount();
      element.remove();
    };
    this.shown = { line, element, takeDown };
    const fitsBelow = bottom + GAP + element.offsetHeight < win.innerHeight;
    element.setCssProps({
      "--left": `${Math.max(GAP, Math.min(left, win.innerWidth - element.offsetWidth - GAP))}px`,
      "--top": `${fitsBelow ? bottom + GAP : Math.max(GAP, top - GAP - element.offsetHeight)}px`,
    });
    if (place) (element.querySelector("button") ?? element).focus();
  }

  close(): void {
    window.clearTimeout(this.timer);
    this.shown?.takeDown();
    this.shown = undefined;
  }

  private later(work: () => unknown): void {
    window.clearTimeout(this.timer);
    this.timer = window.setTimeout(work, HOVER_MS);
  }
}
