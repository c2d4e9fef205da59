import type { Problem } from '@socsmith/design';

/** Names from a design file must not reach the terminal as escape sequences. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function printResult(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printMessage(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  printResult(JSON.stringify(value, null, 2));
}

export function printTable(rows: ReadonlyArray<readonly string[]>): void {
  const widths = rows[0]?.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  for (const row of rows) {
    const cells = row.map((cell, column) => cell.padEnd(widths[column]));
    printResult(cells.join('  ').trimEnd());
  }
}

export function describeProblem({ severity, message, rule }: Problem): string {
  return `${severity}: ${message} [${rule}]`;
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
