export interface ExportedFile {
  /** Relative to the output folder, with forward slashes. */
  readonly path: string;
  readonly language: 'c' | 'linker' | 'json' | 'csv';
  readonly text: string;
}

/** A design that cannot be exported. The message is for the user, and says what to change. */
export class ExportError extends Error {
  override readonly name: string = 'ExportError';
}
