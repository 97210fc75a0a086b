import type { Grid } from '@core/geometry/grid';
import { sharedArray } from '@main/workers/shared-array';

/** Nodes with up to six neighbours each. Slot s of a node leads to one whose slot s ^ 1 leads back. */
export interface Graph {
  /** Six to a node; −1 where there is none. */
  neighbours: Int32Array;
  /** Six to a node: the cost of its being inside while that neighbour is outside. */
  costs: Float32Array;
  /** What a node gains by being inside. It may be negative. */
  gains: Float32Array;
}

/** A graph of these places on a grid, which ascend, joined by their faces and without costs. */
export function gridGraph(grid: Grid, places: Int32Array): Graph {
  const neighbours = sharedArray(Int32Array, 6 * places.length).fill(-1);
  for (let axis = 0, stride = 1; axis < 3; stride *= grid.dimensions[axis++]) {
    const run = stride * grid.dimensions[axis];
    for (let node = 0, next = 0; node < places.length; node++) {
      const wanted = places[node] + stride;
      while (next < places.length - 1 && places[next] < wanted) next++;
      if (places[next] !== wanted || wanted % run < stride) continue;
      neighbours[6 * node + 2 * axis] = next;
      neighbours[6 * next + 2 * axis + 1] = node;
    }
  }
  const costs = sharedArray(Float32Array, neighbours.length);
  return { neighbours, costs, gains: sharedArray(Float32Array, places.length) };
}

// A node's parent is a slot, or one of these.
const [TERMINAL, ORPHAN] = [6, 7];
const EMPTY = 1e-6;

/**
 * The cheapest split, by the maximum flow of Boykov and Kolmogorov (2004). It gives 1 inside; nodes that nothing
 * decides are outside. The graph's costs and gains are used up.
 */
export function minimumCut({ neighbours, costs, gains }: Graph): Uint8Array {
  const count = gains.length;
  /** 1 in the source's tree, −1 in the sink's. */
  const trees = new Int8Array(count);
  for (let node = 0; node < count; node++) trees[node] = gains[node] > EMPTY ? 1 : gains[node] < -EMPTY ? -1 : 0;
  const parents = new Uint8Array(count).fill(TERMINAL);
  const [stamps, depths] = [sharedArray(Int32Array, count), sharedArray(Int32Array, count)];
  const [queue, queued] = [sharedArray(Int32Array, count + 1), new Uint8Array(count)];
  const orphans: number[] = [];
  let [head, tail, time] = [0, 0, 0];

  const activate = (node: number): void => {
    if (queued[node]) return;
    queued[node] = 1;
    queue[tail] = node;
    tail = (tail + 1) % queue.length;
  };
  const reverse = (edge: number): number => 6 * neighbours[edge] + ((edge % 6) ^ 1);
  /** The edge by which flow passes between a node of this tree and its would-be child in a slot. */
  const outward = (edge: number, tree: number): number => (tree > 0 ? edge : reverse(edge));
  const orphan = (node: number): void => {
    parents[node] = ORPHAN;
    orphans.push(node);
  };

  function narrowest(node: number, tree: number): number {
    let least = Infinity;
    for (; parents[node] !== TERMINAL; node = neighbours[6 * node + parents[node]])
      least = Math.min(least, costs[outward(6 * node + parents[node], -tree)]);
    return Math.min(least, tree * gains[node]);
  }

  function push(node: number, tree: number, flow: number): void {
    while (parents[node] !== TERMINAL) {
      const up = 6 * node + parents[node];
      const edge = outward(up, -tree);
      costs[reverse(edge)] += flow;
      if ((costs[edge] -= flow) <= EMPTY) orphan(node);
      node = neighbours[up];
    }
    if (tree * (gains[node] -= tree * flow) <= EMPTY) orphan(node);
  }

  /** The steps to its terminal, or Infinity past an orphan. The way is stamped, for the next to ask. */
  function depthOf(start: number): number {
    let [node, steps] = [start, 0];
    for (; stamps[node] !== time && parents[node] !== TERMINAL; steps++) {
      if (parents[node] === ORPHAN) return Infinity;
      node = neighbours[6 * node + parents[node]];
    }
    const total = steps + (parents[node] === TERMINAL ? 0 : depths[node]);
    for (let step = 0, at = start; step < steps; step++, at = neighbours[6 * at + parents[at]]) {
      stamps[at] = time;
      depths[at] = total - step;
    }
    return total;
  }

  function adopt(node: number): void {
    const tree = trees[node];
    let best = ORPHAN;
    let least = Infinity;
    for (let slot = 0, edge = 6 * node; slot < 6; slot++, edge++) {
      if (neighbours[edge] < 0 || trees[neighbours[edge]] !== tree || costs[outward(edge, -tree)] <= EMPTY) continue;
      const depth = depthOf(neighbours[edge]);
      if (depth < least) [best, least] = [slot, depth];
    }
    parents[node] = best;
    if (best !== ORPHAN) return void ((stamps[node] = time), (depths[node] = least + 1));
    trees[node] = 0;
    for (let slot = 0, edge = 6 * node; slot < 6; slot++, edge++) {
      const other = neighbours[edge];
      if (other < 0 || trees[other] !== tree) continue;
      if (costs[outward(edge, -tree)] > EMPTY) activate(other);
      if (parents[other] === (slot ^ 1)) orphan(other);
    }
  }

  /** Grows a node's tree. It gives the edge from the source's tree to the sink's where they meet, or −1. */
  function grow(node: number): number {
    const tree = trees[node];
    for (let slot = 0, edge = 6 * node; tree !== 0 && slot < 6; slot++, edge++) {
      const other = neighbours[edge];
      if (other < 0 || trees[other] === tree || costs[outward(edge, tree)] <= EMPTY) continue;
      if (trees[other] !== 0) return outward(edge, tree);
      trees[other] = tree;
      parents[other] = slot ^ 1;
      stamps[other] = 0;
      activate(other);
    }
    return -1;
  }

  for (let node = 0; node < count; node++) if (trees[node] !== 0) activate(node);
  while (head !== tail) {
    const node = queue[head];
    const bridge = grow(node);
    if (bridge < 0) {
      queued[node] = 0;
      head = (head + 1) % queue.length;
      continue;
    }
    const [from, to] = [Math.floor(bridge / 6), neighbours[bridge]];
    const flow = Math.min(costs[bridge], narrowest(from, 1), narrowest(to, -1));
    costs[bridge] -= flow;
    costs[reverse(bridge)] += flow;
    push(from, 1, flow);
    push(to, -1, flow);
    time++;
    for (let next = 0; next < orphans.length; next++) adopt(orphans[next]);
    orphans.length = 0;
  }
  const inside = new Uint8Array(count);
  for (let node = 0; node < count; node++) if (trees[node] > 0) inside[node] = 1;
  return inside;
}
