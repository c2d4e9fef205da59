import { BaseEdge, type Edge, type EdgeProps } from '@xyflow/react';
import { memo, type ReactNode } from 'react';
import { LABEL_GAP, labelWidth, type Wire } from './diagram';
import type { Point } from './geometry';
import { pathThrough } from './routing';

export type WireEdgeType = Edge<{ wire: Wire; route: readonly Point[] }, 'wire'>;

const LABEL_HALF_HEIGHT = 7.5;

function NetLabel({ text, x, y }: { text: string; x: number; y: number }): ReactNode {
  const [tip, left] = [-LABEL_GAP, -LABEL_GAP - labelWidth(text)];
  const outline = `M0 0H${tip}l-6 ${-LABEL_HALF_HEIGHT}H${left}V${LABEL_HALF_HEIGHT}H${tip - 6}L${tip} 0`;
  return (
    <g className="net-label" transform={`translate(${x} ${y})`}>
      <path d={outline} />
      <text x={left + 5} y={3.5}>
        {text}
      </text>
    </g>
  );
}

export const WireEdge = memo(function WireEdge({ data }: EdgeProps<WireEdgeType>): ReactNode {
  if (!data) return null;
  const { from, to, fault, label } = data.wire;
  const kind = to.kind === 'unknown' ? from.kind : to.kind;
  return (
    <g
      className={`wire${from.isBus ? ' bus' : ''}${fault ? ' faulty' : ''}`}
      style={{ color: `var(--${fault ? 'error' : kind})` }}
    >
      <title>{fault ?? `${from.id} → ${to.id}`}</title>
      {label === undefined ? (
        <BaseEdge path={pathThrough(data.route)} interactionWidth={10} />
      ) : (
        <NetLabel text={label} {...data.route[0]} />
      )}
    </g>
  );
});
