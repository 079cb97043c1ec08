import { graphlib, layout } from "@dagrejs/dagre";
import type { Schemas } from "@/api/client";

export type TreeNode = Schemas["TreeNode"];
export type Tree = ReadonlyMap<string, TreeNode>;

export const BOX = { width: 196, height: 46 };
export const GATE_HEIGHT = 34;
/** A basic event's circle stands to the left of its box, within the column's width. */
export const EVENT_INDENT = 14;
const LEVEL_HEIGHT = 104;
const STACK_PITCH = 52;

export const treeOf = (nodes: TreeNode[]): Tree => new Map(nodes.map((node) => [node.id, node]));

export function inputsOf(tree: Tree, node: TreeNode): TreeNode[] {
  return node.inputs.flatMap((id) => tree.get(id) ?? []);
}

/** The basic events anywhere under a node, each with the gates that lead down to it. */
export function eventsUnder(tree: Tree, node: TreeNode): { event: TreeNode; via: TreeNode[] }[] {
  const found = inputsOf(tree, node).flatMap((input) =>
    input.kind === "event"
      ? [{ event: input, via: [] }]
      : eventsUnder(tree, input).map(({ event, via }) => ({ event, via: [input, ...via] })),
  );
  return [...new Map(found.map((each) => [each.event.id, each])).values()];
}

/** From the top, through the likeliest input of each gate, to a basic event. */
export function dominantPath(tree: Tree, top: TreeNode, chance: (node: TreeNode) => number) {
  const path: TreeNode[] = [];
  for (let node: TreeNode | undefined = top; node; ) {
    path.push(node);
    node = inputsOf(tree, node).sort((a, b) => chance(b) - chance(a))[0];
  }
  return path;
}

/** A tree too large to read starts with only its dominant branch open. */
export function foldedAtFirst(tree: Tree, path: TreeNode[], mostNodes: number): Set<string> {
  const others = path[0]?.inputs.filter((id) => id !== path[1]?.id);
  return new Set(tree.size > mostNodes ? others : []);
}

export interface Placed {
  /** The way down from the top, since an event under two gates is drawn under both. */
  key: string;
  parent?: string;
  node: TreeNode;
  stacked: boolean;
  x: number;
  y: number;
}

/** Top down. A gate over only basic events stacks them in one column, which keeps the tree narrow. */
export function layOut(tree: Tree, top: TreeNode, folded: ReadonlySet<string>): Placed[] {
  const graph = new graphlib.Graph().setGraph({ nodesep: 18 });
  const placed: Placed[] = [];

  function add(item: Omit<Placed, "x">, above: string | undefined) {
    placed.push({ ...item, x: 0 });
    graph.setNode(item.key, { ...BOX });
    if (above) graph.setEdge(above, item.key, {});
    const inputs = folded.has(item.node.id) ? [] : inputsOf(tree, item.node);
    const stacked = inputs.every(({ kind }) => kind === "event");
    // A stack is a chain to dagre, so that it keeps the room below the gate free.
    let previous = item.key;
    inputs.forEach((node, index) => {
      const key = `${item.key}>${node.id}`;
      const y = item.y + LEVEL_HEIGHT + (stacked ? index * STACK_PITCH - 6 : 0);
      add({ key, parent: item.key, node, stacked, y }, stacked ? previous : item.key);
      previous = key;
    });
  }

  add({ key: top.id, node: top, stacked: false, y: 0 }, undefined);
  layout(graph, { disableOptimalOrderHeuristic: true });
  const left = (key: string) => graph.node(key).x - BOX.width / 2;
  return placed.map((item) => ({
    ...item,
    x: item.stacked && item.parent ? left(item.parent) + EVENT_INDENT : left(item.key),
  }));
}
