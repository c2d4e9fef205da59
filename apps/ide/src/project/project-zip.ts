import { encodeText, InputError, messageOf } from '@socsmith/base';
import { DESIGN_FILE, type Project, parseDocument, serializeDocument } from '@socsmith/design';
import { unzipSync, zipSync } from 'fflate';

const MAX_UNPACKED_BYTES = 512 * 2 ** 20;

export function zipFiles(files: Iterable<readonly [string, Uint8Array]>): Uint8Array {
  return zipSync(Object.fromEntries(files));
}

export function zipProject({ document, files }: Project): Uint8Array {
  return zipFiles([[DESIGN_FILE, encodeText(serializeDocument(document))], ...files]);
}

/** Reads a project at the top of the archive, or in one folder of it, as zipping a folder leaves it. */
export function unzipProject(bytes: Uint8Array, fileName: string): Project {
  const entries = readEntries(bytes, fileName);
  const folder = projectFolder([...entries.keys()], fileName);
  const files = new Map<string, Uint8Array>();
  for (const [name, content] of entries) {
    if (!name.startsWith(folder)) continue;
    const path = name.slice(folder.length);
    if (path.split('/').some((part) => part === '' || part === '..')) {
      throw new InputError(fileName, 'this path leads out of the project. Remove it from the archive.', name);
    }
    files.set(path, content);
  }
  const document = parseDocument(files.get(DESIGN_FILE) ?? new Uint8Array(), `${fileName}, ${folder}${DESIGN_FILE}`);
  files.delete(DESIGN_FILE);
  return { document, files };
}

function projectFolder(paths: readonly string[], fileName: string): string {
  if (paths.includes(DESIGN_FILE)) return '';
  const designs = paths.filter((path) => path.endsWith(`/${DESIGN_FILE}`));
  if (designs.length === 1) return designs[0].slice(0, -DESIGN_FILE.length);
  const reason =
    designs.length === 0
      ? `it holds no ${DESIGN_FILE}, so it is not a project.`
      : 'it holds several projects. Zip one of them alone.';
  throw new InputError(fileName, reason);
}

function readEntries(bytes: Uint8Array, fileName: string): Map<string, Uint8Array> {
  let total = 0;
  try {
    const entries = unzipSync(bytes, {
      filter({ name, originalSize }) {
        total += originalSize;
        if (total > MAX_UNPACKED_BYTES) throw new Error('it unpacks to more than 512 MiB');
        return !/[/\\]$|^__MACOSX\//.test(name);
      },
    });
    // Some Windows tools write backslashes.
    return new Map(Object.entries(entries).map(([name, content]) => [name.replaceAll('\\', '/'), content]));
  } catch (error) {
    throw new InputError(fileName, `it cannot be read as a zip archive: ${messageOf(error)}.`);
  }
}
