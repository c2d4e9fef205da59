import { encodeText } from '@socsmith/base';
import { DESIGN_FILE, type Project, parseDocument, serializeDocument } from '@socsmith/design';
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import type { ProjectStore } from './project-store';

const DATABASE = 'socsmith';
const VERSION = 1;

interface Schema extends DBSchema {
  files: { key: [project: string, path: string]; value: { project: string; path: string; bytes: Uint8Array } };
}

/** A project's tree of files in IndexedDB. Tabs that have the same project open follow each other. */
export class BrowserStore implements ProjectStore {
  readonly label: string = 'this browser';
  private database?: IDBPDatabase<Schema>;
  private readonly otherTabs: BroadcastChannel;
  /** The files known to be stored, so that an edit of the design writes only `soc.json`. */
  private storedFiles?: Project['files'];
  private saveCount: number = 0;

  constructor(private readonly id: string) {
    this.otherTabs = new BroadcastChannel(`${DATABASE}/${id}`);
  }

  /** The tree as it is stored, whether or not it makes a project. */
  async readTree(): Promise<Map<string, Uint8Array>> {
    const records = await (this.database ?? (await this.open())).getAll('files', this.keys());
    return new Map(records.map(({ path, bytes }) => [path, bytes]));
  }

  async load(): Promise<Project | undefined> {
    const files = await this.readTree();
    if (files.size === 0) return undefined;
    const document = parseDocument(files.get(DESIGN_FILE) ?? new Uint8Array());
    files.delete(DESIGN_FILE);
    this.storedFiles = files;
    return { document, files };
  }

  async save({ document, files }: Project): Promise<void> {
    const count = ++this.saveCount;
    const design = encodeText(serializeDocument(document));
    // Nothing is awaited between the edit and the commit, so a reload straight after it cannot lose it.
    const transaction = (this.database ?? (await this.open())).transaction('files', 'readwrite');
    const put = (path: string, bytes: Uint8Array): Promise<unknown> =>
      transaction.store.put({ project: this.id, path, bytes });
    const requests: Promise<unknown>[] = [transaction.done];
    if (files !== this.storedFiles) {
      this.storedFiles = undefined;
      requests.push(transaction.store.delete(this.keys()), ...[...files].map(([path, bytes]) => put(path, bytes)));
    }
    requests.push(put(DESIGN_FILE, design));
    transaction.commit();
    await Promise.all(requests);
    if (count === this.saveCount) this.storedFiles = files;
    this.otherTabs.postMessage('saved');
  }

  watch(
    onChange: (project: Project, changedPaths: readonly string[]) => void,
    onError: (error: Error) => void,
  ): () => void {
    this.otherTabs.onmessage = () => {
      const before = [...(this.storedFiles?.keys() ?? [])];
      this.load().then(
        (project) => project && onChange(project, [DESIGN_FILE, ...before, ...project.files.keys()]),
        onError,
      );
    };
    return () => {
      this.otherTabs.onmessage = null;
    };
  }

  private async open(): Promise<IDBPDatabase<Schema>> {
    const forget = (): void => {
      this.database?.close();
      this.database = undefined;
      this.storedFiles = undefined;
    };
    this.database = await openDB<Schema>(DATABASE, VERSION, {
      upgrade: (database) => void database.createObjectStore('files', { keyPath: ['project', 'path'] }),
      blocking: forget,
      terminated: forget,
    });
    return this.database;
  }

  // Arrays sort after strings, so this covers every path of the project.
  private keys(): IDBKeyRange {
    return IDBKeyRange.bound([this.id], [this.id, []]);
  }
}
