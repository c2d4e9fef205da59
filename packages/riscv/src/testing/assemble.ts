// Just enough of GNU's syntax for tests to write programs with no toolchain installed.
import { CSRS } from '../isa/csrs';
import { ABI_NAMES } from '../isa/disassemble';
import type { Field } from '../isa/formats';
import { INSTRUCTIONS } from '../isa/instructions';

const PSEUDO: Record<string, (...operands: string[]) => string[]> = {
  li: (rd, value) => [`lui ${rd}, %hi ${value}`, `addi ${rd}, ${rd}, %lo ${value}`],
  la: (rd, label) => PSEUDO.li(rd, label),
  mv: (rd, rs) => [`addi ${rd}, ${rs}, 0`],
  nop: () => ['addi x0, x0, 0'],
  j: (label) => [`jal x0, ${label}`],
  call: (label) => [`jal ra, ${label}`],
  ret: () => ['jalr x0, 0(ra)'],
  beqz: (rs, label) => [`beq ${rs}, x0, ${label}`],
  bnez: (rs, label) => [`bne ${rs}, x0, ${label}`],
  csrr: (rd, csr) => [`csrrs ${rd}, ${csr}, x0`],
  csrw: (csr, rs) => [`csrrw x0, ${csr}, ${rs}`],
};

export interface Program {
  readonly bytes: Uint8Array;
  readonly labels: Record<string, number>;
}

/** Statements end at a newline or a semicolon. */
export function assemble(source: string, origin: number): Program {
  const labels: Record<string, number> = {};
  const placed: { address: number; name: string; operands: string[] }[] = [];
  let address = origin;
  const place = (statement: string): void => {
    const [, name, rest] = /^(\S+)\s*(.*)$/.exec(statement) ?? [];
    const operands = rest.split(/[,()]/).map((operand) => operand.trim());
    if (Object.hasOwn(PSEUDO, name)) PSEUDO[name](...operands).forEach(place);
    else if (name === '.balign') while (address % Number(rest)) place(address % 4 ? 'c.addi x0, 0' : 'nop');
    else if (name === '.zero') address += Number(rest);
    else if (name !== '.option') {
      placed.push({ address, name, operands });
      address += name === '.half' || name.startsWith('c.') ? 2 : 4;
    }
  };
  for (const line of source.split(/[\n;]/)) {
    const [, label, statement] = /^\s*(?:(\w+):)?\s*(.*?)\s*$/.exec(line) ?? [];
    if (label) labels[label] = address;
    if (statement) place(statement);
  }

  const bytes = new Uint8Array(address - origin);
  for (const { address, name, operands } of placed) {
    const word = name.startsWith('.') ? evaluate(operands[0], labels) : encode(name, operands, address, labels);
    const length = name === '.half' || name.startsWith('c.') ? 2 : 4;
    for (let byte = 0; byte < length; byte++) bytes[address - origin + byte] = word >>> (byte * 8);
  }
  return { bytes, labels };
}

function evaluate(text: string, labels: Record<string, number>): number {
  if (text.startsWith('%hi ')) return (evaluate(text.slice(4), labels) + 0x800) >>> 12;
  if (text.startsWith('%lo ')) return (evaluate(text.slice(4), labels) << 20) >> 20;
  const register = /^x\d+$/.test(text) ? Number(text.slice(1)) : ABI_NAMES.indexOf(text);
  const value =
    register >= 0 ? register : (labels[text] ?? CSRS.find(({ name }) => name === text)?.offset ?? Number(text));
  if (Number.isNaN(value)) throw new Error(`Cannot evaluate ${text}.`);
  return value;
}

function encode(name: string, operands: string[], address: number, labels: Record<string, number>): number {
  const spec = INSTRUCTIONS.find((row) => row.name === name);
  if (!spec) throw new Error(`There is no instruction called ${name}.`);
  const { format } = spec;
  return [...(format.syntax.match(/\w+/g) ?? [])].reduce((word, role, index) => {
    const value = evaluate(operands[index], labels);
    const field = (format as unknown as Record<string, Field>)[role] ?? format.imm;
    const operand = (role === 'target' ? value - address : role === 'upper' ? value << 12 : value) - field.bias;
    return field.bits.reduce((bits, [to, from]) => bits | (((operand >> from) & 1) << to), word);
  }, spec.match);
}
