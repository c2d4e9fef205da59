import { compareText } from '@socsmith/base';
import type { FirmwareSymbol } from '../image';
import type { ElfFile } from './elf-file';

const SHT_SYMTAB = 2;
const SHF_EXECINSTR = 4;
const SHN_UNDEF = 0;
const STT_NOTYPE = 0;
const STT_FUNC = 2;
const SYMBOL_SIZE = 16;
const MAX_NAME_BYTES = 1024;

/** Mapping symbols (`$x`, `$d`, `$xrv32i2p1`) and the assembler's local labels. */
const ASSEMBLER_SYMBOL = /^(\$[xd]($|\.|rv)|\.L)/;

export function readSymbols(elf: ElfFile): FirmwareSymbol[] {
  const table = elf.sections.find(({ type }) => type === SHT_SYMTAB);
  if (!table) return [];
  const strings = elf.sections.at(table.link);
  if (!strings) throw elf.damaged('the symbol table has no string table', table.offset);
  const names = elf.slice(strings.offset, strings.size, 'the string table');
  const view = elf.view(table.offset, table.size, 'the symbol table');
  const decoder = new TextDecoder();

  const symbols: FirmwareSymbol[] = [];
  for (let at = 0; at + SYMBOL_SIZE <= table.size; at += SYMBOL_SIZE) {
    const type = view.getUint8(at + 12) & 0xf;
    const section = view.getUint16(at + 14, true);
    if (type > STT_FUNC || section === SHN_UNDEF) continue;
    const rest = names.subarray(view.getUint32(at, true)).subarray(0, MAX_NAME_BYTES);
    const end = rest.indexOf(0);
    const name = decoder.decode(end < 0 ? rest : rest.subarray(0, end));
    if (name === '' || ASSEMBLER_SYMBOL.test(name)) continue;
    // Untyped symbols outside code, such as tohost and _STACK_SIZE, must not be taken for code labels.
    const isLabel = type === STT_NOTYPE && ((elf.sections.at(section)?.flags ?? 0) & SHF_EXECINSTR) !== 0;
    const kind = type === STT_FUNC ? 'function' : isLabel ? 'label' : 'object';
    symbols.push({ name, address: view.getUint32(at + 4, true), size: view.getUint32(at + 8, true), kind });
  }
  return symbols.sort((a, b) => a.address - b.address || compareText(a.name, b.name));
}
