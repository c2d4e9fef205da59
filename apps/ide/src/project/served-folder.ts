import { encodeText, messageOf } from '@socsmith/base';
import { DESIGN_FILE, type DesignDocument, type Project, parseDocument, serializeDocument } from '@socsmith/design';
import type { ProjectStore } from './project-store';

const POLL_MILLISECONDS = 400;

const refuse = (): Promise<never> =>
  Promise.reject(new Error('To edit the served folder, open the whole link that socsmith serve printed.'));

/** Stands in when a folder server's address is opened without its token, so that the user learns why. */
const LOCKED_FOLDER: ProjectStore = { label: 'the served folder', load: refuse, save: refuse };

/** The folder that `socsmith serve <dir>` offers to this page, if any. */
export async function openServedFolder(): Promise<ProjectStore | undefined> {
  const token = tokenInAddress();
  // Pasting a new link into this tab changes only the fragment, which loads nothing by itself.
  addEventListener('hashchange', () => {
    if (tokenInAddress() !== token) location.reload();
  });
  if (!token) return document.querySelector('meta[name="socsmith-folder"]') ? LOCKED_FOLDER : undefined;
  const folder = new ServedFolder(token);
  // This only learns the label. If it fails, so will `load`, which reports why.
  await folder.list().catch(() => undefined);
  return folder;
}

function tokenInAddress(): string | null {
  return new URLSearchParams(location.hash.slice(1)).get('token');
}

interface Listing {
  readonly label: string;
  /** Each path with a version that changes whenever the file does. */
  readonly files: ReadonlyArray<readonly [path: string, version: string]>;
}

interface KnownFile {
  readonly version: string;
  readonly bytes: Uint8Array;
}

/** It never deletes: a file that the page drops from its project stays in the user's folder. */
class ServedFolder implements ProjectStore {
  label: string = 'the served folder';
  /** Each file as it was when last read or written. The server refuses a write if it has changed since. */
  private readonly known = new Map<string, KnownFile>();
  private design: DesignDocument | undefined;
  /** Counts the changes from outside to each file. */
  private readonly outsideChanges = new Map<string, number>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly token: string) {}

  load(): Promise<Project | undefined> {
    return this.inTurn(async () => {
      const listing = await this.list();
      await this.readDesign(listing);
      await this.readFiles(listing);
      return this.project();
    });
  }

  save(project: Project): Promise<void> {
    const seen = new Map(this.outsideChanges);
    // A change that arrives while this save waits for its turn is newer than `project`.
    const overtaken = (path: string): boolean => this.outsideChanges.get(path) !== seen.get(path);
    return this.inTurn(async () => {
      for (const [path, bytes] of project.files) {
        if (!overtaken(path) && !sameBytes(bytes, this.known.get(path)?.bytes)) await this.write(path, bytes);
      }
      // Compared as we would write it, so that merely opening a design does not reformat its file.
      const text = serializeDocument(project.document);
      if (this.design && this.known.has(DESIGN_FILE) && text === serializeDocument(this.design)) return;
      if (overtaken(DESIGN_FILE)) throw new Error(`${DESIGN_FILE} changed on disk, so the last edit was not saved.`);
      await this.write(DESIGN_FILE, encodeText(text));
      this.design = project.document;
    });
  }

  watch(
    onChange: (project: Project, changedPaths: readonly string[]) => void,
    onError: (error: Error) => void,
  ): () => void {
    let watching = true;
    let previous = '';
    let lastFailure: string | undefined;
    let reported: string | undefined;

    const refresh = async (): Promise<void> => {
      const listing = await this.list();
      // Two equal listings in a row mean that the linker or editor has finished writing.
      const current = JSON.stringify(listing);
      const settled = current === previous;
      previous = current;
      if (!settled || !watching) return;
      const changed = await this.readFiles(listing);
      let recovered = false;
      try {
        if (await this.readDesign(listing)) changed.push(DESIGN_FILE);
        recovered = reported !== undefined;
        [lastFailure, reported] = [undefined, undefined];
      } finally {
        for (const path of changed) this.outsideChanges.set(path, (this.outsideChanges.get(path) ?? 0) + 1);
        const project = this.project();
        if (project && (changed.length > 0 || recovered)) onChange(project, changed);
      }
    };
    const poll = async (): Promise<void> => {
      if (!watching) return;
      await this.inTurn(refresh).catch((error: unknown) => {
        // A file may vanish between listing and reading, so only a failure that repeats is worth telling.
        const message = messageOf(error);
        if (watching && message === lastFailure && message !== reported) {
          reported = message;
          onError(new Error(message));
        }
        lastFailure = message;
      });
      setTimeout(poll, POLL_MILLISECONDS);
    };
    void poll();
    return () => {
      watching = false;
    };
  }

  private project(): Project | undefined {
    const files = [...this.known].filter(([path]) => path !== DESIGN_FILE);
    return this.design && { document: this.design, files: new Map(files.map(([path, { bytes }]) => [path, bytes])) };
  }

  /** True if the design changed. A file that cannot be parsed does not become known, so no save replaces it. */
  private async readDesign({ files }: Listing): Promise<boolean> {
    const version = files.find(([path]) => path === DESIGN_FILE)?.[1];
    const before = this.known.get(DESIGN_FILE);
    if (version === undefined) this.known.delete(DESIGN_FILE);
    if (version === undefined || version === before?.version) return false;
    const file = await this.read(DESIGN_FILE);
    const changed = !sameBytes(file.bytes, before?.bytes);
    if (changed) this.design = parseDocument(file.bytes);
    this.known.set(DESIGN_FILE, file);
    return changed;
  }

  /** Returns the paths that were added, changed or removed. If one cannot be read, none is taken in. */
  private async readFiles({ files }: Listing): Promise<string[]> {
    const fresh = new Map<string, KnownFile>();
    for (const [path, version] of files) {
      if (path !== DESIGN_FILE && version !== this.known.get(path)?.version) fresh.set(path, await this.read(path));
    }
    const listed = new Set(files.map(([path]) => path));
    const changed = [...this.known.keys()].filter((path) => path !== DESIGN_FILE && !listed.has(path));
    for (const path of changed) this.known.delete(path);
    for (const [path, file] of fresh) {
      if (!sameBytes(file.bytes, this.known.get(path)?.bytes)) changed.push(path);
      this.known.set(path, file);
    }
    return changed;
  }

  async list(): Promise<Listing> {
    const listing: Listing = await (await this.request('/api/folder')).json();
    this.label = listing.label;
    return listing;
  }

  private async read(path: string): Promise<KnownFile> {
    const response = await this.request(fileUrl(path));
    return { version: response.headers.get('ETag') ?? '', bytes: new Uint8Array(await response.arrayBuffer()) };
  }

  private async write(path: string, bytes: Uint8Array): Promise<void> {
    const version = this.known.get(path)?.version;
    const headers = version === undefined ? undefined : { 'If-Match': version };
    const response = await this.request(fileUrl(path), { method: 'PUT', headers, body: bytes.slice() });
    this.known.set(path, { version: response.headers.get('ETag') ?? '', bytes });
  }

  private async request(url: string, init: RequestInit = {}): Promise<Response> {
    const headers = { ...init.headers, Authorization: `Bearer ${this.token}` };
    const response = await fetch(url, { ...init, headers }).catch(() => {
      throw new Error('socsmith serve does not answer. Start it again, and open the link that it prints.');
    });
    if (!response.ok) throw new Error(await response.text());
    return response;
  }

  private inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => undefined);
    return result;
  }
}

function fileUrl(path: string): string {
  return `/api/file?${new URLSearchParams({ path })}`;
}

function sameBytes(a: Uint8Array, b: Uint8Array | undefined): boolean {
  return a === b || (a.length === b?.length && a.every((byte, index) => byte === b[index]));
}
