/** A file or argument that cannot be used. The message names the file, the place in it and the cause. */
export class InputError extends Error {
  override readonly name: string = 'InputError';

  constructor(
    readonly file: string,
    readonly reason: string,
    readonly place?: string,
  ) {
    super(place ? `${file}, ${place}: ${reason}` : `${file}: ${reason}`);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
