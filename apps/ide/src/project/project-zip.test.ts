import { encodeText } from '@socsmith/base';
import { emptyDocument, serializeDocument } from '@socsmith/design';
import { templates } from '@socsmith/ip';
import { expect, test } from 'vitest';
import { unzipProject, zipFiles, zipProject } from './project-zip';

const design = encodeText(serializeDocument(emptyDocument('x')));
const zipOf = (...paths: string[]) => zipFiles(paths.map((path) => [path, design]));

test.each(templates)('$id comes back from its zip unchanged', (template) => {
  const project = template.create();
  const read = unzipProject(zipProject(project), 'p.zip');
  expect(serializeDocument(read.document)).toBe(serializeDocument(project.document));
  expect(read.files).toEqual(project.files);
});

test('a zipped folder opens, as macOS and Windows write it', () => {
  const mac = zipOf('mine/soc.json', 'mine/assets/é.mem', '__MACOSX/mine/soc.json');
  const windows = zipOf('mine\\soc.json', 'mine\\assets\\é.mem');
  for (const zip of [mac, windows]) expect([...unzipProject(zip, 'p.zip').files.keys()]).toEqual(['assets/é.mem']);
});

test.each([
  [encodeText('not a zip'), 'p.zip: it cannot be read as a zip archive'],
  [zipOf('notes.txt'), 'p.zip: it holds no soc.json'],
  [zipOf('a/soc.json', 'b/soc.json'), 'p.zip: it holds several projects'],
  [zipOf('soc.json', '../outside'), 'p.zip, ../outside: this path leads out of the project'],
  [zipFiles([['soc.json', encodeText('{\n,')]]), 'p.zip, soc.json, line 2'],
])('archive %# is refused with its cause', (bytes, message) => {
  expect(() => unzipProject(bytes, 'p.zip')).toThrow(message);
});
