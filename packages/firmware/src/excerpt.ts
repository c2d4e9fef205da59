const MAX_LENGTH = 40;

/** A piece of a file, quoted and short enough for a message. */
export function excerpt(text: string): string {
  return JSON.stringify(text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text);
}
