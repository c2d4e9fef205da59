interface TestSegment {
  load: number;
  run?: number;
  bytes: number[];
  memorySize?: number;
}

interface TestSymbol {
  name: string;
  address: number;
  size?: number;
  type: number;
  /** 1 holds code and 2 holds data. */
  section: number;
}

const words = (...values: number[]) => [...new Uint8Array(Uint32Array.from(values).buffer)];
const halves = (...values: number[]) => [...new Uint8Array(Uint16Array.from(values).buffer)];
const ascii = (text: string) => [...new TextEncoder().encode(text)];

/** A small RV32 executable, for tests that must run without a compiler. */
export function buildElf(options: { segments: TestSegment[]; symbols?: TestSymbol[]; flags?: number; arch?: string }) {
  const { segments, symbols = [], flags = 0, arch } = options;
  const start = 52 + 32 * segments.length;
  const body: number[] = [];
  const place = (bytes: number[]) => [start + body.push(...bytes) - bytes.length, bytes.length];

  const programHeaders = segments.flatMap(({ load, run = load, bytes, memorySize = bytes.length }) =>
    words(1, place(bytes)[0], run, load, bytes.length, memorySize, 7, 4),
  );
  const names = [0];
  const table = symbols.flatMap(({ name, address, size = 0, type, section }) => {
    const nameOffset = names.length;
    names.push(...ascii(name), 0);
    return [...words(nameOffset, address, size), type, 0, ...halves(section)];
  });
  const section = (type: number, sectionFlags: number, bytes: number[], link = 0) =>
    words(0, type, sectionFlags, 0, ...place(bytes), link, 0, 0, 0);
  const sections = [
    section(0, 0, []),
    section(1, 6, []),
    section(1, 3, []),
    section(2, 0, table, 4),
    section(3, 0, names),
    ...(arch ? [section(0x70000003, 0, ascii(`A....riscv\0\u0001....\u0005${arch}\0`))] : []),
  ];
  return Uint8Array.from([
    ...ascii('\u007fELF'),
    ...words(0x010101, 0, 0),
    ...halves(2, 243),
    ...words(1, segments[0]?.load ?? 0, 52, start + body.length, flags),
    ...halves(52, 32, segments.length, 40, sections.length, 0),
    ...programHeaders,
    ...body,
    ...sections.flat(),
  ]);
}
