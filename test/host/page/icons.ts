const circle = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
const box = (x, y, w, h) => `M${x} ${y}h${w}v${h}h${-w}z`;
const RING = circle(12, 12, 9.5);
const SHEET = "M5 2.5h9l5 5v14H5zM14 2.5v5h5";
const LINK_ENDS = "M11 6.5l2-2a4.6 4.6 0 0 1 6.5 6.5l-2 2M13 17.5l-2 2A4.6 4.6 0 0 1 4.5 13l2-2";

/** Stand-ins for the Lucide icons that Obsidian ships: one path each, on a 24 by 24 grid. */
const PATHS = {
  "alert-triangle": "M12 3l10 17.5H2zM12 10v4M12 17.2v.1",
  "arrow-down": "M12 4v15M6 13l6 6 6-6",
  "arrow-up": "M12 20V5M6 11l6-6 6 6",
  "arrow-left": "M20 12H5M11 6l-6 6 6 6",
  "arrow-right": "M4 12h15M13 6l6 6-6 6",
  "book-open": "M12 7c-2-3-6-3-10-3v14c4 0 8 0 10 3 2-3 6-3 10-3V4c-4 0-8 0-10 3v14",
  check: "M4 12.5l5 5L20 6.5",
  "check-check": "M2 12.5l5 5L18 6.5M13 16l1.5 1.5L22 10",
  "chevron-down": "M6 9l6 6 6-6",
  "chevron-right": "M9 6l6 6-6 6",
  "circle-check": `${RING}M8 12.5l3 3 5-6`,
  "circle-help": `${RING}M9.2 9.5a2.8 2.8 0 1 1 4 2.5c-.8.4-1.2.8-1.2 1.7M12 17v.1`,
  clock: `${RING}M12 6.5V12l4 2`,
  copy: `${box(9, 9, 12, 12)}M5 15H3V3h12v2`,
  droplets: "M8 3c1 3 4.5 5 4.5 8.5a4.5 4.5 0 0 1-9 0C3.5 8 7 6 8 3zM14.5 4c1.5 4 6.5 6.5 6.5 11a6.2 6.2 0 0 1-11 4",
  "file-text": `${SHEET}M9 13h6M9 17h6`,
  folder: "M2.5 4.5H9l2.5 3h10v12h-19z",
  "git-compare": `${circle(6, 6, 3)}${circle(18, 18, 3)}M6 9v7q0 2 2 2h3M18 15V8q0-2-2-2h-3`,
  "git-fork": `${circle(6, 5, 3)}${circle(18, 5, 3)}${circle(12, 19, 3)}M6 8v2q0 2 2 2h8q2 0 2-2V8M12 12v4`,
  "git-merge": `${circle(6, 6, 3)}${circle(18, 18, 3)}M6 21V9q1 9 9 9`,
  info: `${RING}M12 11.5v5M12 8v.1`,
  link: `${LINK_ENDS}M9 15l6-6`,
  map: "M3 6l6-3 6 3 6-3v15l-6 3-6-3-6 3zM9 3v15M15 6v15",
  "more-horizontal": circle(5, 12, 1) + circle(12, 12, 1) + circle(19, 12, 1),
  network: `${box(9, 2, 6, 6)}${box(2, 16, 6, 6)}${box(16, 16, 6, 6)}M5 16v-4h14v4M12 8v4`,
  "panel-left": `${box(3, 4, 18, 16)}M9 4v16`,
  "panel-right": `${box(3, 4, 18, 16)}M15 4v16`,
  pencil: "M3 21l1.5-5.5L17 3l4 4L8.5 19.5zM14.5 5.5l4 4",
  plus: "M12 5v14M5 12h14",
  quote: "M10 12H4V5h6v9q0 5-5 5M20 12h-6V5h6v9q0 5-5 5",
  "refresh-cw": "M3.5 11a8.5 8.5 0 0 1 15-4.5L21 9M21 4v5h-5M20.5 13a8.5 8.5 0 0 1-15 4.5L3 15M3 20v-5h5",
  search: `${circle(10.5, 10.5, 7)}M16 16l5 5`,
  settings: `${circle(7, 7, 3)}${circle(17, 17, 3)}M12 7h9M3 17h9`,
  sparkles: "M11 4l2.2 6.3 6.3 2.2-6.3 2.2L11 21l-2.2-6.3-6.3-2.2 6.3-2.2zM20 2v4M18 4h4",
  "sun-moon": `${RING}M12 2.5v19M12 9l5-4M12 15l8.5-7`,
  terminal: "M4 6l6 6-6 6M13 19h7",
  "trash-2": "M3 6h18M9 6V3h6v3M5.5 6l1 15h11l1-15M10 11v6M14 11v6",
  "undo-2": "M9 4L4 9l5 5M4 9h10.5a5.5 5.5 0 0 1 0 11H11",
  unlink: `${LINK_ENDS}M8 2v3M2 8h3M16 19v3M19 16h3`,
  wrench: "M21 6.5l-4 4L13.5 7l4-4a6 6 0 0 0-8 7.5l-6.5 7A2.4 2.4 0 0 0 6.5 21l7-6.5a6 6 0 0 0 7.5-8z",
  x: "M6 6l12 12M18 6L6 18",
};

const ALIASES = {
  "triangle-alert": "alert-triangle",
  "help-circle": "circle-help",
  "check-circle": "circle-check",
  ellipsis: "more-horizontal",
  file: "file-text",
  "right-triangle": "chevron-down",
  trash: "trash-2",
};

const added = new Map();

export const addIcon = (id, content) => void added.set(id, content);
export const getIconIds = () => [...Object.keys(PATHS), ...added.keys()];

export function getIcon(id) {
  const name = id.replace(/^lucide-/, "");
  const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
  svg.setAttribute("class", `svg-icon lucide-${name}`);
  svg.setAttribute("viewBox", added.has(id) ? "0 0 100 100" : "0 0 24 24");
  svg.innerHTML = added.get(id) ?? `<path d="${PATHS[ALIASES[name] ?? name] ?? box(5, 5, 14, 14)}"/>`;
  return svg;
}

export function setIcon(el, id) {
  el.replaceChildren(getIcon(id));
}

export function setTooltip(el, text) {
  el.setAttribute("aria-label", text);
}

export function iconButton(parent, icon, label, onClick, cls = "") {
  const el = parent.createDiv(`clickable-icon ${cls}`);
  setIcon(el, icon);
  setTooltip(el, label);
  el.addEventListener("click", onClick);
  return el;
}

/** Obsidian shows the `aria-label` of whatever the pointer rests on. */
export function showTooltips() {
  const tooltip = createDiv("tooltip");
  let timer;
  const hide = () => {
    clearTimeout(timer);
    tooltip.detach();
  };
  document.addEventListener("pointerdown", hide);
  document.addEventListener("pointerover", (event) => {
    hide();
    const el = event.target.closest?.("[aria-label]");
    if (el && getComputedStyle(el).getPropertyValue("--no-tooltip").trim() !== "true")
      timer = setTimeout(() => el.matches(":hover") && show(el), 1000);
  });
  function show(el) {
    const { left, width, bottom } = el.getBoundingClientRect();
    tooltip.setText(el.ariaLabel);
    document.body.append(tooltip);
    tooltip.style.left = `${Math.max(4, Math.min(left + (width - tooltip.offsetWidth) / 2, innerWidth - tooltip.offsetWidth - 4))}px`;
    tooltip.style.top = `${Math.min(bottom + 8, innerHeight - 60)}px`;
  }
}
