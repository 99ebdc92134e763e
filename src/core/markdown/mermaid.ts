import { shortened } from "../display/quoting";

/** More than about this many nodes cannot be read. */
export const MAX_NODES = 25;

export interface DiagramNode {
  readonly key: string;
  readonly label: string;
  /** Obsidian opens the note that the label names. */
  readonly isLink?: boolean;
  /** One of the diagram's `styles`. */
  readonly style?: string;
  readonly isRound?: boolean;
}

export interface DiagramEdge {
  /** Several make an arrow each. */
  readonly from: string | readonly string[];
  readonly to: string;
  readonly label?: string;
  readonly isDotted?: boolean;
}

export interface Diagram {
  readonly nodes: readonly DiagramNode[];
  readonly edges: readonly DiagramEdge[];
  readonly direction?: "LR" | "TD";
  readonly styles?: Readonly<Record<string, string>>;
}

/** Mermaid reads labels as Markdown inside HTML. Its own character codes pass through both. */
export function mermaidLabel(text: string): string {
  const coded = (character: string) => `#${character.charCodeAt(0)};`;
  const plain = text.replace(/\s+/g, " ").trim();
  const safe = plain.replace(/["#$%&*:;<>[\\\]`{|}~@]|\b_|_\b|^[-+=]/g, coded);
  return `"${safe.replace(/^(\d+)([.)])/, (_, digits: string, mark: string) => digits + coded(mark)) || " "}"`;
}

/** A fenced flowchart. Nodes get made-up ids, so no name can be a keyword. */
export function flowchart({ nodes, edges, direction = "LR", styles = {} }: Diagram): string {
  const ids = new Map(nodes.map((node, index) => [node.key, `n${index}`]));
  const declared = new Set<string>();
  const byKey = new Map(nodes.map((node) => [node.key, node]));
  const mention = (key: string) => {
    const node = byKey.get(key);
    if (!node || declared.has(key)) return ids.get(key);
    declared.add(key);
    const label = mermaidLabel(node.isLink ? node.label : shortened(node.label, 60));
    return `${ids.get(key)}${node.isRound ? `([${label}])` : `[${label}]`}`;
  };
  const lines = edges
    .map((edge) => ({ ...edge, from: [edge.from].flat().filter((key) => ids.has(key)) }))
    .filter(({ from, to }) => from.length > 0 && ids.has(to))
    .map(({ from, to, label, isDotted }) => {
      const arrow = `${isDotted ? "-.->" : "-->"}${label ? `|${mermaidLabel(label)}|` : ""}`;
      return `${from.map(mention).join(" & ")} ${arrow} ${mention(to)}`;
    });
  for (const { key } of nodes) if (!declared.has(key)) lines.push(mention(key) ?? "");
  const assign = (name: string, members: readonly DiagramNode[]) => {
    if (members.length > 0) lines.push(`class ${members.map(({ key }) => ids.get(key)).join(",")} ${name}`);
  };
  assign(
    "internal-link",
    nodes.filter((node) => node.isLink),
  );
  for (const [name, style] of Object.entries(styles)) {
    const members = nodes.filter((node) => node.style === name);
    if (members.length > 0) lines.push(`classDef ${name} ${style}`);
    assign(name, members);
  }
  return ["```mermaid", `flowchart ${direction}`, ...lines.map((line) => `  ${line}`), "```"].join("\n");
}
