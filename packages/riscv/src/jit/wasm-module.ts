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

function sized(bytes: readonly number[]): number[] {
  return unsignedLeb(bytes.length).concat(bytes);
}

function vector(items: readonly (readonly number[])[]): number[] {
  return unsignedLeb(items.length).concat(...items);
}

function name(text: string): number[] {
  return sized([...text].map((letter) => letter.charCodeAt(0)));
}

function section(id: number, content: readonly number[]): number[] {
  return [id].concat(sized(content));
}

/** Builds and instantiates a module, and returns its functions. Each has a type of its own, in the same order. */
export function instantiate(functions: readonly WasmFunction[], imports: WasmImports): WasmExport[] {
  const bodies = functions.map(({ locals }) => vector(locals));
  const hints = functions.map(({ body }, index) => {
    const rare = encodeBody(body, bodies[index]);
    bodies[index].push(0x0b);
    return [index].concat(vector(rare.map((offset) => [...unsignedLeb(offset), 1, 0])));
  });
  const bytes = HEADER.concat(
    section(1, vector(functions.map(({ parameters, results }) => [0x60, ...sized(parameters), ...sized(results)]))),
    section(
      2,
      vector([
        [...name('env'), ...name('memory'), 2, 0, 0],
        [...name('env'), ...name('table'), 1, 0x70, 0, 0],
      ]),
    ),
    section(3, vector(functions.map((_, index) => [index]))),
    section(7, vector(functions.map((_, index) => [...name(`f${index}`), 0, index]))),
    section(0, name('metadata.code.branch_hint').concat(vector(hints))),
    section(10, vector(bodies.map(sized))),
  );
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(bytes)), { env: { ...imports } });
  return functions.map((_, index) => exports[`f${index}`] as WasmExport);
}
