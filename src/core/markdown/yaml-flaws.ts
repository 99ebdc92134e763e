import { isAlias, isCollection, isPair, isScalar, type Node } from "yaml";

export const MAX_ALIASES = 200;

interface Flaw {
  readonly offset: number;
  readonly fault: string;
}

const flawAt = (node: Node, fault: string): Flaw => ({ offset: node.range?.[0] ?? 0, fault });

/**
 * The first repeated key, endless value or alias too many. The library finds repeated keys and resolves aliases in
 * quadratic time, and lets a list hold itself.
 */
export function flawIn(root: unknown): Flaw | undefined {
  const openAnchors: (string | undefined)[] = [];
  let aliases = 0;
  const search = (node: unknown): Flaw | undefined => {
    if (isPair(node)) return search(node.key) ?? search(node.value);
    if (isAlias(node)) {
      if (openAnchors.includes(node.source)) return flawAt(node, `&${node.source} holds itself`);
      return ++aliases > MAX_ALIASES ? flawAt(node, `it has over ${MAX_ALIASES} aliases`) : undefined;
    }
    if (!isCollection(node)) return undefined;
    const keys = new Set<unknown>();
    openAnchors.push(node.anchor);
    for (const item of node.items) {
      if (isPair(item) && isScalar(item.key)) {
        if (keys.has(item.key.value)) return flawAt(item.key, "Map keys must be unique");
        keys.add(item.key.value);
      }
      const flaw = search(item);
      if (flaw) return flaw;
    }
    openAnchors.pop();
    return undefined;
  };
  return search(root);
}
