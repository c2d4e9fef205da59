import { expect, test } from 'vitest';
import { parseDocument } from './parse';
import { serializeDocument } from './serialize';

const TEXT =
  '{\n  "format": 1,\n  "name": "Grüße",\n  "instances": { "b": { "params": { "Z": 1, "A": 2 }, "ip": "x" }, "a": { "ip": "y" } }\n}\n';
const parse = (text, encoding = 'utf8') => parseDocument(Buffer.from(text, encoding));

test('a file reads the same however it was saved', () => {
  const windows = `\uFEFF${TEXT.replaceAll('\n', '\r\n')}`;
  const variants = [
    parse(windows),
    parse(windows, 'utf16le'),
    parse(TEXT, 'utf16le'),
    parseDocument(Buffer.from(windows, 'utf16le').swap16()),
  ];
  for (const document of variants) expect(document).toEqual(parse(TEXT));
});

test('saving gives a fixed order, with one line for each entry', () => {
  expect(serializeDocument(parse(TEXT))).toBe(`{
  "format": 1,
  "name": "Grüße",
  "device": "LFCPNX-100",
  "instances": {
    "a": { "ip": "y" },
    "b": { "ip": "x", "params": { "A": 2, "Z": 1 } }
  },
  "connections": [],
  "addresses": {},
  "layout": {}
}
`);
});

test.each([
  ['', 'soc.json: the file is empty'],
  [TEXT.replace('1,', '1'), 'soc.json, line 3, column 3: this is not valid JSON'],
  [TEXT.replace('"a"', '"b"'), 'line 4, column 68: "b" appears twice'],
  [TEXT.replace('"y"', '7'), 'line 4, column 81: "instances.a.ip" is wrong'],
  [TEXT.replace('"format": 1', '"format": 2'), 'it has format 2'],
  ['{ "format": 1 }', '"name" is missing'],
  ['['.repeat(200_000), 'nested too deeply'],
])('a bad file is refused with its place and cause (%#)', (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test('a legacy code page is refused, not guessed', () => {
  expect(() => parse(TEXT, 'latin1')).toThrow('line 3, column 14: this is not UTF-8 text');
});
