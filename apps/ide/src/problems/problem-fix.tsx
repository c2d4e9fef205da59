import { own } from '@socsmith/base';
import type { Edit, Problem } from '@socsmith/design';
import type { ReactNode } from 'react';
import { edit, useProject } from '../project/open-project';

/** Removes what a problem names but the canvas or the form may be unable to show: a wire, or an unknown parameter. */
export function ProblemFix({ problem: { connection, instance, parameter } }: { problem: Problem }): ReactNode {
  const isStray = useProject(({ system }) => {
    const isKnown = system.instances.get(instance)?.definition.parameters.some(({ name }) => name === parameter);
    return !!parameter && !isKnown && own(own(system.document.instances, instance)?.params, parameter) !== undefined;
  });
  const button = (label: string, fix: Edit): ReactNode => (
    <button type="button" className="problem-fix" onClick={() => edit(fix)}>
      {label}
    </button>
  );
  if (connection) return button('Remove wire', { type: 'disconnect', from: connection[0], to: connection[1] });
  return parameter && isStray && button('Remove parameter', { type: 'setParameter', instance, parameter });
}
