import { ADDRESS_SPACE, InputError } from '@socsmith/base';
import { joinChunks } from './chunks';
import { excerpt } from './excerpt';
import type { FirmwareImage } from './image';
import { MAX_FIRMWARE_BYTES } from './limits';

const WORD_BYTES = 4;

interface Notation {
  readonly name: string;
  readonly radix: number;
  readonly digitsPerWord: number;
  readonly pattern: RegExp;
}

const HEXADECIMAL: Notation = { name: 'hexadecimal', radix: 16, digitsPerWord: 8, pattern: /^[0-9a-f]+$/i };
const BINARY: Notation = { name: 'binary', radix: 2, digitsPerWord: 32, pattern: /^[01]+$/ };

interface Token {
  readonly text: string;
  readonly line: number;
}

/** Reads 32-bit words as Propel and srec_cat write them, with the comments and `@` word addresses of `$readmemh`. */
export function parseMem(text: string, file: string): FirmwareImage {
  let notation = declaredNotation(text, file);
  let chunk = { address: 0, bytes: [] as number[], line: 1 };
  const chunks = [chunk];
  let widest: Token | undefined;
  let loaded = 0;

  for (const token of tokensOf(text)) {
    if (token.text.startsWith('@')) {
      chunk = { address: readAddress(token, file), bytes: [], line: token.line };
      chunks.push(chunk);
      continue;
    }
    const digits = token.text.replace(/^0x/i, '').replaceAll('_', '');
    notation ??= digits.length > 2 * HEXADECIMAL.digitsPerWord && BINARY.pattern.test(digits) ? BINARY : HEXADECIMAL;
    if (!notation.pattern.test(digits) || digits.length > notation.digitsPerWord) {
      const reason = `${excerpt(token.text)} is not a 32-bit word of up to ${notation.digitsPerWord} ${notation.name} digits.`;
      throw new InputError(file, reason, `line ${token.line}`);
    }
    loaded += WORD_BYTES;
    if (loaded > MAX_FIRMWARE_BYTES) {
      throw new InputError(file, `it loads more than ${MAX_FIRMWARE_BYTES / 2 ** 20} MiB.`, `line ${token.line}`);
    }
    if (digits.length > (widest?.text.length ?? 0)) widest = { text: digits, line: token.line };
    const word = Number.parseInt(digits, notation.radix);
    chunk.bytes.push(word & 0xff, (word >>> 8) & 0xff, (word >>> 16) & 0xff, word >>> 24);
  }

  // Short words are zero-extended, which would silently spread out a file made for a narrower memory.
  if (notation && widest && widest.text.length <= notation.digitsPerWord / 2) {
    const reason = `no word is wider than ${excerpt(widest.text)}, so this may be a file of bytes or half-words. Write 32-bit words of ${notation.digitsPerWord} digits.`;
    throw new InputError(file, reason, `line ${widest.line}`);
  }
  return { file, format: 'mem', relative: true, segments: joinChunks(chunks, file), symbols: [] };
}

/** Reads the `#Format=Hex` and `#Width=32` lines that srec_cat writes unless told not to. */
function declaredNotation(text: string, file: string): Notation | undefined {
  let notation: Notation | undefined;
  for (const { 0: row, 1: key, 2: value, index } of text.matchAll(/^#(format|width) *= *(\w+)/gim)) {
    const setting = `${key}=${value}`.toLowerCase();
    if (setting === 'format=hex') notation = HEXADECIMAL;
    else if (setting === 'format=bin') notation = BINARY;
    else if (setting !== 'width=32') {
      const reason = `it says ${excerpt(row)}, and only 32-bit words in Hex or Bin format can be read.`;
      throw new InputError(file, reason, `line ${text.slice(0, index).split('\n').length}`);
    }
  }
  return notation;
}

function* tokensOf(text: string): Generator<Token> {
  let line = 1;
  // An unclosed /* becomes a token, and so an error.
  for (const { 0: match, 1: comment } of text.matchAll(/(\n|\/\*[\s\S]*?\*\/|(?:\/\/|#).*)|[^\s/#]+|\/\*?/g)) {
    if (comment === undefined) yield { text: match, line };
    else line += comment.split('\n').length - 1;
  }
}

function readAddress({ text, line }: Token, file: string): number {
  const digits = text.replace(/^@(0x)?/i, '').replaceAll('_', '');
  const address = HEXADECIMAL.pattern.test(digits) ? Number.parseInt(digits, 16) * WORD_BYTES : ADDRESS_SPACE;
  if (address < ADDRESS_SPACE) return address;
  const reason = `${excerpt(text)} is not a usable address. After @, count words from the start of the memory, in hexadecimal.`;
  throw new InputError(file, reason, `line ${line}`);
}
