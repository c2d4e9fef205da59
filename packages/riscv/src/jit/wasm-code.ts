// WebAssembly instructions as nested arrays. Branches name their targets; `encodeBody` works out the depths.

/** Any object can name a block or loop. */
export type Label = object;

export type Marker =
  | { readonly mark: 'open'; readonly opcode: number; readonly label?: Label; readonly rare?: boolean }
  | { readonly mark: 'end' }
  | { readonly mark: 'branch'; readonly label: Label }
  | { readonly mark: 'table'; readonly labels: readonly Label[] };

/** A function stands for code that can be made only when all else is known. */
export type Code = number | Marker | (() => Code) | readonly Code[];

const isList: (code: Code) => code is readonly Code[] = Array.isArray;

export function unsignedLeb(value: number): number[] {
  const bytes: number[] = [];
  let rest = value >>> 0;
  for (; rest > 0x7f; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  bytes.push(rest);
  return bytes;
}

function signedLeb(value: number): number[] {
  const bytes: number[] = [];
  for (let rest = value; ; ) {
    const next = Math.floor(rest / 128);
    const low = rest - next * 128;
    const last = next === (low & 0x40 ? -1 : 0);
    bytes.push(last ? low : low | 0x80);
    if (last) return bytes;
    rest = next;
  }
}

const unary =
  (opcode: number) =>
  (a: Code): Code => [a, opcode];
const binary =
  (opcode: number) =>
  (a: Code, b: Code): Code => [a, b, opcode];
const load =
  (opcode: number) =>
  (offset: number, address: Code = ZERO): Code => [address, opcode, 0, unsignedLeb(offset)];
const store =
  (opcode: number) =>
  (offset: number, value: Code, address: Code = ZERO): Code => [address, value, opcode, 0, unsignedLeb(offset)];

export const ZERO: Code = [0x41, 0];

export const i32 = {
  const: (value: number): Code => [0x41, signedLeb(value | 0)],
  load: load(0x28),
  load8S: load(0x2c),
  load8U: load(0x2d),
  load16S: load(0x2e),
  load16U: load(0x2f),
  store: store(0x36),
  store8: store(0x3a),
  store16: store(0x3b),
  eqz: unary(0x45),
  eq: binary(0x46),
  ne: binary(0x47),
  ltS: binary(0x48),
  ltU: binary(0x49),
  gtU: binary(0x4b),
  geS: binary(0x4e),
  geU: binary(0x4f),
  add: binary(0x6a),
  sub: binary(0x6b),
  mul: binary(0x6c),
  divS: binary(0x6d),
  divU: binary(0x6e),
  remS: binary(0x6f),
  remU: binary(0x70),
  and: binary(0x71),
  or: binary(0x72),
  xor: binary(0x73),
  shl: binary(0x74),
  shrS: binary(0x75),
  shrU: binary(0x76),
  rotr: binary(0x78),
  wrap: unary(0xa7),
} as const;

export const i64 = {
  const: (value: number): Code => [0x42, signedLeb(value)],
  eq: binary(0x51),
  ltS: binary(0x53),
  add: binary(0x7c),
  sub: binary(0x7d),
  mul: binary(0x7e),
  shl: binary(0x86),
  shrU: binary(0x88),
  extendS: unary(0xac),
  extendU: unary(0xad),
} as const;

export const get = (local: number): Code => [0x20, local];
export const set = (local: number, value: Code = []): Code => [value, 0x21, local];
export const tee = (local: number, value: Code = []): Code => [value, 0x22, local];
export const select = (condition: Code, whenTrue: Code, whenFalse: Code): Code => [
  whenTrue,
  whenFalse,
  condition,
  0x1b,
];
export const give = (...values: Code[]): Code => [values, 0x0f];
export const call = (index: number, ...values: Code[]): Code => [values, 0x10, index];
/** Calls a function of the module's first type. */
export const callSlot = (slot: Code, ...values: Code[]): Code => [values, slot, 0x11, 0, 0];
export const UNREACHABLE: Code = 0x00;

export const END: Marker = { mark: 'end' };
export const open = (label: Label): Marker => ({ mark: 'open', opcode: 0x02, label });
export const block = (label: Label, ...body: Code[]): Code => [open(label), body, END];
export const loop = (label: Label, ...body: Code[]): Code => [{ mark: 'open', opcode: 0x03, label }, body, END];
export const when = (condition: Code, ...body: Code[]): Code => [condition, { mark: 'open', opcode: 0x04 }, body, END];
/** Like `when`, with a hint that keeps the body out of the hot path's way. */
export const rarely = (condition: Code, ...body: Code[]): Code => [
  condition,
  { mark: 'open', opcode: 0x04, rare: true },
  body,
  END,
];
export const branch = (label: Label): Marker => ({ mark: 'branch', label });

/** Runs the case that `index` picks from `picks`, or the last case if it is out of range. No case may fall through. */
export function switchOn(index: Code, picks: readonly number[], cases: readonly Code[]): Code {
  const labels = cases.map((): Label => ({}));
  const table: Marker = { mark: 'table', labels: [...picks, cases.length - 1].map((pick) => labels[pick]) };
  return [labels.toReversed().map(open), index, table, cases.map((body) => [END, body])];
}

/** The bytes of a function's body, and the offsets of its rarely taken ifs. */
export function encodeBody(locals: Code, code: Code): { bytes: Uint8Array; rare: number[] } {
  const bytes: number[] = [];
  const rare: number[] = [];
  const depths = new Map<Label, number>();
  let depth = 0;
  const pushDepth = (label: Label): void => {
    const opened = depths.get(label);
    if (opened === undefined) throw new Error('A branch leaves for a block that is not open.');
    bytes.push(...unsignedLeb(depth - opened));
  };
  const write = (item: Code): void => {
    if (isList(item)) {
      for (let index = 0; index < item.length; index++) {
        const part = item[index];
        if (typeof part === 'number') bytes.push(part);
        else write(part);
      }
    } else if (typeof item === 'number') bytes.push(item);
    else if (typeof item === 'function') write(item());
    else if (item.mark === 'open') {
      if (item.rare) rare.push(bytes.length);
      bytes.push(item.opcode, 0x40);
      depth++;
      if (item.label) depths.set(item.label, depth);
    } else if (item.mark === 'end') {
      bytes.push(0x0b);
      depth--;
    } else if (item.mark === 'branch') {
      bytes.push(0x0c);
      pushDepth(item.label);
    } else {
      bytes.push(0x0e, ...unsignedLeb(item.labels.length - 1));
      item.labels.forEach(pushDepth);
    }
  };
  write([locals, code, 0x0b]);
  return { bytes: new Uint8Array(bytes), rare };
}
