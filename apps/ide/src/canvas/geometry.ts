export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export type Box = Point & Size;
export type Side = 'left' | 'right';

/** Blocks snap to it, and pins lie on it, so that wires can run straight. */
export const GRID = 10;

export function snap(value: number): number {
  return Math.round(value / GRID) * GRID;
}

export function grow({ x, y, width, height }: Box, dx: number, dy = dx): Box {
  return { x: x - dx, y: y - dy, width: width + 2 * dx, height: height + 2 * dy };
}

export function overlaps(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

const GAP = { x: 110, y: 40 };
const ROW_WIDTH = 1200;

/** The first place in reading order from `start` that leaves room for wires and labels around a block. */
export function freePlace(size: Size, taken: readonly Box[], start: Point, rowWidth = ROW_WIDTH): Point {
  for (let y = snap(start.y); ; y += 4 * GRID) {
    for (let x = snap(start.x); x === snap(start.x) || x + size.width <= start.x + rowWidth; x += 2 * GRID) {
      const room = grow({ x, y, ...size }, GAP.x, GAP.y);
      if (!taken.some((box) => overlaps(box, room))) return { x, y };
    }
  }
}
