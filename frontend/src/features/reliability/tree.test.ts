import { expect, test } from "vitest";
import { BOX, dominantPath, EVENT_INDENT, layOut, type TreeNode, treeOf } from "./tree";

function node(id: string, annual: number, ...inputs: string[]): TreeNode {
  const kind = inputs.length > 0 ? "or" : "event";
  return { id, label: id, kind, inputs, basis: "", pof: [0], annual_pof: [annual] };
}

const top = node("top", 0.5, "north", "south", "dig");
const tree = treeOf([
  top,
  node("north", 0.1, "pit", "crack", "flood", "dig"),
  node("south", 0.3, "inside", "outside"),
  node("inside", 0.1, "pit"),
  node("outside", 0.2, "flood", "dig"),
  ...["pit", "crack", "dig"].map((id) => node(id, 0.01)),
  node("flood", 0.19),
]);

test("the dominant path takes the likeliest input of each gate", () => {
  const path = dominantPath(tree, top, ({ annual_pof }) => annual_pof[0] ?? 0);
  expect(path.map(({ id }) => id)).toEqual(["top", "south", "outside", "flood"]);
});

test("no two boxes overlap, and every input is below its gate", () => {
  const placed = layOut(tree, top, new Set());
  for (const a of placed) {
    for (const b of placed.filter((other) => other !== a)) {
      const apart =
        Math.abs(a.x - b.x) >= BOX.width - EVENT_INDENT || Math.abs(a.y - b.y) >= BOX.height;
      expect(apart, `${a.key} and ${b.key}`).toBe(true);
      if (b.parent === a.key) expect(b.y).toBeGreaterThan(a.y);
    }
  }
});

test("a repeated event is drawn under each of its gates", () => {
  expect(layOut(tree, top, new Set()).filter((item) => item.node.id === "dig")).toHaveLength(3);
});

test("a folded gate stays and hides what is under it", () => {
  const shown = layOut(tree, top, new Set(["north", "south"])).map((item) => item.node.id);
  expect(shown).toEqual(["top", "north", "south", "dig"]);
});
