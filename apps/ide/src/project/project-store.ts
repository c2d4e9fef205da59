import type { Project } from '@socsmith/design';

/** Where the open project is kept: the browser's database, or a folder behind `socsmith serve`. */
export interface ProjectStore {
  /** For the status bar, such as `this browser` or the folder's name. */
  readonly label: string;
  /** Undefined when nothing is stored yet. Rejects, and changes nothing, when what is stored cannot be read. */
  load(): Promise<Project | undefined>;
  save(project: Project): Promise<void>;
  /** Reports changes made from outside, with the project as it now is. Returns a function that stops watching. */
  watch?(
    onChange: (project: Project, changedPaths: readonly string[]) => void,
    onError: (error: Error) => void,
  ): () => void;
}
