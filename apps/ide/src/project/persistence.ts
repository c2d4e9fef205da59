import { messageOf } from '@socsmith/base';
import { DESIGN_FILE, type Project, serializeDocument } from '@socsmith/design';
import { findTemplate } from '@socsmith/ip';
import { create } from 'zustand';
import { download } from '../ui/files';
import { BrowserStore } from './browser-store';
import { acceptOutsideChange, currentProject, replaceProject, useProject, withFiles } from './open-project';
import type { ProjectStore } from './project-store';
import { zipFiles } from './project-zip';
import { openServedFolder } from './served-folder';

const PROJECT_ID = 'default';
const FIRST_TEMPLATE = 'hello';

export interface SaveState {
  /** While what is stored is `unreadable`, nothing is saved, so that it is not overwritten. */
  readonly status: 'saved' | 'saving' | 'failed' | 'unreadable';
  readonly reason?: string;
  readonly place: string;
  readonly inFolder: boolean;
}

const browserStore = new BrowserStore(PROJECT_ID);
let store: ProjectStore = browserStore;
/** The project as the store last gave it or was given it. */
let exchanged: Project | undefined;
let takingOutsideChange = false;

export const useSaveState = create<SaveState>(() => ({ status: 'saved', place: store.label, inFolder: false }));

function markUnreadable(error: unknown): void {
  useSaveState.setState({ status: 'unreadable', reason: messageOf(error) });
}

/** Opens the served folder, else the browser's project, else the first template, and saves every change from then on. */
export async function openStoredProject(afterOutsideChange: () => void): Promise<void> {
  try {
    store = (await openServedFolder()) ?? browserStore;
    useSaveState.setState({ place: store.label, inFolder: store !== browserStore });
    exchanged = await store.load();
  } catch (error) {
    markUnreadable(error);
  }
  const isFirstVisit = !exchanged && useSaveState.getState().status !== 'unreadable';
  replaceProject(exchanged ?? (isFirstVisit ? findTemplate(FIRST_TEMPLATE)?.create() : undefined) ?? currentProject());
  if (isFirstVisit) void saveNow();

  useProject.subscribe(({ project }, before) => {
    const mayWrite = !takingOutsideChange && useSaveState.getState().status !== 'unreadable';
    if (project !== before.project && mayWrite) void saveNow();
  });
  store.watch?.((project, changedPaths) => {
    takeOutsideChange(project, changedPaths);
    afterOutsideChange();
  }, markUnreadable);
  window.addEventListener('beforeunload', (event) => {
    if (wouldLoseWork()) event.preventDefault();
  });
}

/** Takes only what changed, so that an edit still on its way to the store is not undone. */
function takeOutsideChange(outside: Project, changedPaths: readonly string[]): void {
  const wasUnreadable = useSaveState.getState().status === 'unreadable';
  const current = currentProject();
  const designChanged =
    changedPaths.includes(DESIGN_FILE) && serializeDocument(outside.document) !== serializeDocument(current.document);
  const changes = changedPaths
    .filter((path) => path !== DESIGN_FILE)
    .map((path) => [path, outside.files.get(path)] as const);
  takingOutsideChange = true;
  try {
    if (exchanged) acceptOutsideChange(withFiles(current, changes).files, designChanged ? outside.document : undefined);
    else replaceProject(outside);
  } finally {
    takingOutsideChange = false;
  }
  // Edits made while the store could not be read are still to be saved.
  if (wasUnreadable) void saveNow();
}

// The browser finishes a database transaction after the page has gone, but not a request to the server.
function wouldLoseWork(): boolean {
  const { status, inFolder } = useSaveState.getState();
  if (status === 'unreadable') return useProject.getState().history.past.length > 0;
  return status === 'failed' || (status === 'saving' && inFolder);
}

export async function saveNow(): Promise<void> {
  const project = currentProject();
  exchanged = project;
  useSaveState.setState({ status: 'saving', reason: undefined });
  try {
    await store.save(project);
    if (exchanged === project) useSaveState.setState({ status: 'saved' });
  } catch (error) {
    if (exchanged === project) useSaveState.setState({ status: 'failed', reason: messageOf(error) });
  }
}

export async function downloadStoredData(): Promise<void> {
  download('socsmith-stored-data.zip', zipFiles(await browserStore.readTree()));
}
