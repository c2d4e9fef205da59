// Orthogonal wires that go around blocks and keep off each other. Each wire takes the cheapest of a few shapes.
import { type Block, boxOf, LABEL_GAP, labelWidth, ROW_HEIGHT, type Wire } from './diagram';
import { type Box, GRID, grow, overlaps, type Point } from './geometry';

const STUB = 2 * GRID;
const CLEARANCE = 6;
const LANES = [0, 1, 2, 3].map((lane) => lane * GRID);
const COST = { bend: 30, crossing: 25, sharedTrack: 1500, throughBlock: 5000 };

interface End extends Point {
  /** The way out of the block: 1 for right, -1 for left. */
  readonly outward: number;
}

interface Track {
  readonly net: string;
  readonly box: Box;
}

/** The corners of each wire by its id, or of `only` some. A label has one point: the pin that it stands at. */
export function routeWires(
  blocks: readonly Block[],
  wires: readonly Wire[],
  only?: ReadonlySet<string>,
): Map<string, Point[]> {
  const ends = new Map<string, End>();
  for (const { x, y, width, pins } of blocks) {
    for (const pin of pins) {
      ends.set(
        pin.id,
        pin.side === 'left' ? { x, y: y + pin.y, outward: -1 } : { x: x + width, y: y + pin.y, outward: 1 },
      );
    }
  }
  const obstacles = blocks.map(boxOf);
  const lines: { wire: Wire; from: End; to: End }[] = [];
  const routes = new Map<string, Point[]>();
  for (const wire of wires) {
    const [from, to] = [ends.get(wire.from.id), ends.get(wire.to.id)];
    if (to && wire.label) obstacles.push(labelBox(to, wire.label));
    if (!from || !to || only?.has(wire.id) === false) continue;
    if (wire.label) routes.set(wire.id, [to]);
    else lines.push({ wire, from, to });
  }
  // Buses go first, and so get the straightest ways.
  lines.sort(
    (a, b) => Number(b.wire.from.isBus) - Number(a.wire.from.isBus) || distance(a.from, a.to) - distance(b.from, b.to),
  );

  const tracks: Track[] = [];
  for (const { wire, from, to } of lines) {
    const others = tracks.filter(({ net }) => net !== wire.from.id);
    const route = cheapest(candidates(from, to, obstacles), obstacles, others);
    routes.set(wire.id, route);
    tracks.push(...segmentsOf(route).map((box) => ({ net: wire.from.id, box })));
  }
  return routes;
}

function labelBox(pin: Point, label: string): Box {
  const width = labelWidth(label) + LABEL_GAP;
  return { x: pin.x - width, y: pin.y - ROW_HEIGHT / 2 + 2, width, height: ROW_HEIGHT - 4 };
}

function distance(a: Point, b: Point): number {
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y);
}

export function segmentsOf(route: readonly Point[]): Box[] {
  return route.slice(1).map((b, index) => {
    const a = route[index];
    return { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(a.x - b.x), height: Math.abs(a.y - b.y) };
  });
}

/** Where a wire may turn after leaving a pin: just outside the block, or beyond the labels beside it. */
function turningPlaces(end: End, obstacles: readonly Box[]): number[] {
  const beside = obstacles.filter((box) => end.outward < 0 && box.x + box.width === end.x);
  const beyondLabels = Math.floor(Math.min(end.x, ...beside.map(({ x }) => x)) / GRID) * GRID - GRID;
  const starts = beside.length > 0 ? [end.x - STUB, beyondLabels] : [end.x + end.outward * STUB];
  return starts.flatMap((start) => LANES.map((lane) => start + end.outward * lane));
}

function candidates(from: End, to: End, obstacles: readonly Box[]): Point[][] {
  const [exits, entries] = [turningPlaces(from, obstacles), turningPlaces(to, obstacles)];
  const routes = [(from.x + to.x) / 2, ...exits, ...entries]
    .filter((x) => (x - from.x) * from.outward > 0 && (x - to.x) * to.outward > 0)
    .map((x): Point[] => (from.y === to.y ? [from, to] : [from, { x, y: from.y }, { x, y: to.y }, to]));
  for (const y of detourLevels(from, to, obstacles)) {
    for (const exit of exits) {
      for (const entry of entries) {
        routes.push([from, { x: exit, y: from.y }, { x: exit, y }, { x: entry, y }, { x: entry, y: to.y }, to]);
      }
    }
  }
  return routes;
}

const MAX_DETOUR_LEVELS = 40;

function detourLevels(from: End, to: End, obstacles: readonly Box[]): number[] {
  const [left, right] = [Math.min(from.x, to.x) - STUB, Math.max(from.x, to.x) + STUB];
  const levels = obstacles
    .filter(({ x, width, height }) => height > ROW_HEIGHT && x < right && x + width > left)
    .flatMap(({ y, height }) =>
      LANES.slice(0, 3).flatMap((lane) => [y - STUB - lane, Math.floor((y + height) / GRID) * GRID + STUB + lane]),
    );
  const detour = (y: number): number => Math.abs(y - from.y) + Math.abs(y - to.y);
  return [...new Set(levels)].sort((a, b) => detour(a) - detour(b)).slice(0, MAX_DETOUR_LEVELS);
}

function cheapest(routes: readonly Point[][], obstacles: readonly Box[], tracks: readonly Track[]): Point[] {
  const ranked = routes
    .map((route) => ({
      route,
      cost: route.reduce((sum, point, index) => sum + COST.bend + distance(point, route[index - 1] ?? point), 0),
    }))
    .sort((a, b) => a.cost - b.cost);
  let best = { route: ranked[0].route, cost: Number.POSITIVE_INFINITY };
  for (const { route, cost: bareCost } of ranked) {
    if (bareCost >= best.cost) break;
    let cost = bareCost;
    for (const segment of segmentsOf(route)) {
      if (cost < best.cost) cost += penalty(segment, obstacles, tracks);
    }
    if (cost < best.cost) best = { route, cost };
  }
  return best.route;
}

function penalty(segment: Box, obstacles: readonly Box[], tracks: readonly Track[]): number {
  const horizontal = segment.height === 0;
  const body = horizontal ? grow(segment, 0, CLEARANCE) : grow(segment, CLEARANCE, 0);
  let cost = 0;
  for (const obstacle of obstacles) if (overlaps(body, obstacle)) cost += COST.throughBlock;
  const reach = grow(segment, CLEARANCE);
  for (const { box } of tracks) {
    if (overlaps(reach, box)) cost += horizontal === (box.height === 0) ? COST.sharedTrack : COST.crossing;
  }
  return cost;
}

const CORNER_RADIUS = 5;

/** An SVG path through the corners, rounding each. */
export function pathThrough(route: readonly Point[]): string {
  const towards = (corner: Point, other: Point): string => {
    const radius = Math.min(CORNER_RADIUS, distance(corner, other) / 2);
    return `${corner.x + Math.sign(other.x - corner.x) * radius} ${corner.y + Math.sign(other.y - corner.y) * radius}`;
  };
  return route
    .map((point, index) => {
      const [before, after] = [route[index - 1], route[index + 1]];
      if (!before || !after) return `${before ? 'L' : 'M'}${point.x} ${point.y}`;
      return `L${towards(point, before)}Q${point.x} ${point.y} ${towards(point, after)}`;
    })
    .join('');
}
