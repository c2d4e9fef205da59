import { ExportError } from '../exported-file';

export interface Macro {
  readonly name: string;
  readonly value: string;
  /** The instance that it describes; none for the header's own macros. */
  readonly owner?: string;
  /** A convenience, left out where its name is taken. */
  readonly optional?: boolean;
}

export interface MacroGroup {
  readonly title: string;
  readonly macros: readonly Macro[];
}

/** Writes the groups so that no name is defined twice. No instance may define a `reserved` name. */
export function writeMacros(groups: readonly MacroGroup[], reserved: readonly string[]): string {
  const all = groups.flatMap(({ macros }) => macros);
  const chosen = new Map<string, Macro>();
  for (const macro of [...all.filter(({ optional }) => !optional), ...all.filter(({ optional }) => optional)]) {
    const rival = chosen.get(macro.name);
    if (!rival && !(macro.owner && reserved.includes(macro.name))) chosen.set(macro.name, macro);
    else if (!macro.optional) throw collision(macro, rival?.owner);
  }
  return groups
    .map(({ title, macros }) => ({ title, macros: macros.filter((macro) => chosen.get(macro.name) === macro) }))
    .filter(({ macros }) => macros.length > 0)
    .map(({ title, macros }) =>
      [`/* ${title} */`, ...macros.map(({ name, value }) => `#define ${name} ${value}`.trimEnd())].join('\n'),
    )
    .join('\n\n');
}

function collision({ name, owner }: Macro, rival: string | undefined): ExportError {
  return new ExportError(
    rival
      ? `${rival} and ${owner} would both define ${name} in sys_platform.h. Rename one.`
      : `${owner} would define ${name}, which has another meaning in sys_platform.h. Rename it.`,
  );
}
