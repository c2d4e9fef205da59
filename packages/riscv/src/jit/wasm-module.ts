import { type Code, encodeBody, unsignedLeb } from './wasm-code';

export const I32 = 0x7f;
export const I64 = 0x7e;

export interface WasmFunction {
  readonly parameters: readonly number[];
  readonly results: readonly number[];
  /** Pairs of a count and a type. */
  readonly locals: readonly (readonly [count: number, type: number])[];
  readonly body: Code;
}

export interface WasmImports {
  readonly memory: WebAssembly.Memory;
  readonly table: WebAssembly.Table;
}

export type WasmExport = (...values: number[]) => number;

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

/** Nested, and flattened once at the end, since a function's body is long. */
type Bytes = number | Uint8Array | readonly Bytes[];

function lengthOf(bytes: Bytes): number {
  if (typeof bytes === 'number') return 1;
  return bytes instanceof Uint8Array ? bytes.length : bytes.reduce((sum: number, part) => sum + lengthOf(part), 0);
}

function copyTo(target: Uint8Array, at: number, bytes: Bytes): number {
  if (typeof bytes === 'number') target[at] = bytes;
  else if (bytes instanceof Uint8Array) target.set(bytes, at);
  else return bytes.reduce((next: number, part) => copyTo(target, next, part), at);
  return at + lengthOf(bytes);
}

function sized(bytes: Bytes): Bytes {
  return [unsignedLeb(lengthOf(bytes)), bytes];
}

function vector(items: readonly Bytes[]): Bytes {
  return [unsignedLeb(items.length), items];
}

function name(text: string): Bytes {
  return sized([...text].map((letter) => letter.charCodeAt(0)));
}

function section(id: number, content: Bytes): Bytes {
  return [id, sized(content)];
}

/** Builds and instantiates a module, and returns its functions. Each has a type of its own, in the same order. */
export function instantiate(functions: readonly WasmFunction[], imports: WasmImports): WasmExport[] {
  const bodies = functions.map(({ locals, body }) => encodeBody([locals.length, locals], body));
  const hints = bodies.map(({ rare }, index) => [index, vector(rare.map((offset) => [unsignedLeb(offset), 1, 0]))]);
  const parts = [
    HEADER,
    section(1, vector(functions.map(({ parameters, results }) => [0x60, vector(parameters), vector(results)]))),
    section(
      2,
      vector([
        [name('env'), name('memory'), 2, 0, 0],
        [name('env'), name('table'), 1, 0x70, 0, 0],
      ]),
    ),
    section(3, vector(functions.map((_, index) => index))),
    section(7, vector(functions.map((_, index) => [name(`f${index}`), 0, index]))),
    section(0, [name('metadata.code.branch_hint'), vector(hints)]),
    section(10, vector(bodies.map(({ bytes }) => sized(bytes)))),
  ];
  const module = new Uint8Array(lengthOf(parts));
  copyTo(module, 0, parts);
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(module), { env: { ...imports } });
  return functions.map((_, index) => exports[`f${index}`] as WasmExport);
}
