import type { ReactNode } from 'react';

export function Facts({ facts }: { facts: readonly (readonly [label: string, value: string | number])[] }): ReactNode {
  return (
    <dl className="facts">
      {facts.map(([label, value]) => (
        <div key={label}>
          <dt className="ellipsis muted" title={label}>
            {label}
          </dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
