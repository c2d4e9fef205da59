import { Fragment, type ReactNode } from 'react';
import { Group, type Layout, Panel, Separator } from 'react-resizable-panels';

interface Part {
  readonly id: string;
  readonly content: ReactNode;
  /** Pixels, or a percentage. A part without a size takes the rest. */
  readonly size?: number | string;
  readonly min: number;
}

// Only the view in front is mounted, so the sizes that the user chose are kept here.
const layouts = new Map<string, Layout>();

export function Split({
  direction,
  parts,
}: {
  direction: 'horizontal' | 'vertical';
  parts: readonly Part[];
}): ReactNode {
  const key = parts.map(({ id }) => id).join(' ');
  return (
    <Group
      orientation={direction}
      defaultLayout={layouts.get(key)}
      onLayoutChanged={(layout) => layouts.set(key, layout)}
    >
      {parts.map(({ id, content, size, min }, index) => (
        <Fragment key={id}>
          {index > 0 && (
            <Separator className={`split-line ${direction}`} aria-label={`Resize ${parts[index - 1].id} and ${id}`} />
          )}
          <Panel
            id={id}
            defaultSize={size}
            minSize={min}
            groupResizeBehavior={typeof size === 'number' ? 'preserve-pixel-size' : undefined}
          >
            {content}
          </Panel>
        </Fragment>
      ))}
    </Group>
  );
}
