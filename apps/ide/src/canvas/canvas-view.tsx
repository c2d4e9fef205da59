import '@xyflow/react/base.css';
import './canvas.css';
import { catalog } from '@socsmith/ip';
import {
  Background,
  type Connection,
  ConnectionLineType,
  ConnectionMode,
  type Edge,
  type FinalConnectionState,
  ReactFlow,
  ReactFlowProvider,
  SelectionMode,
  useReactFlow,
} from '@xyflow/react';
import { Workflow } from 'lucide-react';
import { type DragEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { BLOCK_DRAG_TYPE } from '../catalog/catalog-view';
import { CommandButton } from '../commands/command-button';
import { commands } from '../commands/commands';
import { edit, useProject } from '../project/open-project';
import { EmptyState } from '../ui/elements';
import { PaneHeader } from '../ui/pane';
import { showToast } from '../ui/toasts';
import { BlockNode, wiringFault } from './block-node';
import { addBlock, FIT_OPTIONS } from './canvas-actions';
import { useCanvas } from './canvas-state';
import { GRID } from './geometry';
import { useDiagram } from './use-diagram';
import { WireEdge } from './wire-edge';

const NODE_TYPES = { block: BlockNode };
const EDGE_TYPES = { wire: WireEdge };
const SNAP_GRID: [number, number] = [GRID, GRID];
const ADD_TO_SELECTION = ['Control', 'Meta'];
const EMPTY_VIEWPORT = { x: 0, y: 0, zoom: 0.8 };
const LEGEND = {
  'ahb-lite': 'AHB-Lite',
  apb: 'APB',
  interrupt: 'Interrupt',
  signal: 'Signal',
  clock: 'Clock',
  reset: 'Reset',
};

function canConnect({ sourceHandle, targetHandle }: Connection | Edge): boolean {
  return !!sourceHandle && !!targetHandle && !wiringFault(sourceHandle, targetHandle);
}

function connect({ sourceHandle: from, targetHandle: to }: Connection): void {
  if (from && to) edit({ type: 'connect', from, to });
}

function explainRefusal(_: unknown, { fromHandle, toHandle }: FinalConnectionState): void {
  const [from, to] = [fromHandle?.id, toHandle?.id];
  const fault = from && to && from !== to && wiringFault(from, to);
  if (fault) showToast('error', fault);
}

function Diagram(): ReactNode {
  const diagram = useDiagram();
  const flow = useReactFlow();
  const element = useRef<HTMLDivElement>(null);
  // An empty canvas is not fitted, or it would jump when the first block lands.
  const [startViewport] = useState(
    () => useCanvas.getState().viewport ?? (diagram.nodes.length === 0 ? EMPTY_VIEWPORT : undefined),
  );
  useEffect(() => {
    if (element.current) useCanvas.setState({ view: { flow, element: element.current } });
    useCanvas.setState((state) => ({ viewport: state.viewport ?? startViewport }));
    return () => useCanvas.setState({ view: undefined });
  }, [flow, startViewport]);

  const onDragOver = (event: DragEvent): void => {
    if (event.dataTransfer.types.includes(BLOCK_DRAG_TYPE)) event.preventDefault();
  };
  const onDrop = (event: DragEvent): void => {
    const definition = catalog.get(event.dataTransfer.getData(BLOCK_DRAG_TYPE));
    if (definition) addBlock(definition, flow.screenToFlowPosition({ x: event.clientX, y: event.clientY }));
  };
  return (
    <div ref={element} className="canvas">
      <ReactFlow
        {...diagram}
        nodeTypes={NODE_TYPES}
        edgeTypes={EDGE_TYPES}
        defaultViewport={startViewport}
        fitView={!startViewport}
        fitViewOptions={FIT_OPTIONS}
        onMoveEnd={(_, viewport) => useCanvas.setState({ viewport })}
        minZoom={0.15}
        maxZoom={2.5}
        zoomOnDoubleClick={false}
        snapToGrid
        snapGrid={SNAP_GRID}
        selectionMode={SelectionMode.Partial}
        multiSelectionKeyCode={ADD_TO_SELECTION}
        deleteKeyCode={null}
        elevateEdgesOnSelect
        connectOnClick={false}
        connectionMode={ConnectionMode.Loose}
        connectionLineType={ConnectionLineType.SmoothStep}
        isValidConnection={canConnect}
        onConnect={connect}
        onConnectEnd={explainRefusal}
        onDragOver={onDragOver}
        onDrop={onDrop}
      >
        <Background gap={2 * GRID} />
      </ReactFlow>
      {diagram.nodes.length === 0 && (
        <EmptyState
          icon={Workflow}
          title="The canvas is empty"
          text="Drag a processor from the catalog, then memory and peripherals. Drag from one port to another to wire them."
        />
      )}
    </div>
  );
}

export function CanvasView(): ReactNode {
  const generation = useProject((state) => state.generation);
  return (
    <>
      <PaneHeader title="Diagram">
        <ul className="legend" aria-label="Wire colours">
          {Object.entries(LEGEND).map(([kind, title]) => (
            <li key={kind}>
              <i style={{ background: `var(--${kind})` }} />
              {title}
            </li>
          ))}
        </ul>
        <CommandButton command={commands.deleteSelection} />
        <CommandButton command={commands.toggleClockWires} />
        <span className="divider" />
        <CommandButton command={commands.zoomOut} />
        <CommandButton command={commands.zoomIn} />
        <CommandButton command={commands.fitDiagram} />
      </PaneHeader>
      <ReactFlowProvider key={generation}>
        <Diagram />
      </ReactFlowProvider>
    </>
  );
}
