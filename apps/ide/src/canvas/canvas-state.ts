import { own } from '@socsmith/base';
import type { ReactFlowInstance, Viewport } from '@xyflow/react';
import { create } from 'zustand';
import { useProject } from '../project/open-project';
import { wireId } from './diagram';

/** What the diagram shows that is not part of the design. */
interface CanvasState {
  readonly selectedBlocks: ReadonlySet<string>;
  readonly selectedWires: ReadonlySet<string>;
  readonly netLabels: boolean;
  /** Kept while another view is in front. Undefined until the diagram has been fitted. */
  readonly viewport?: Viewport;
  /** The diagram on screen, and its element. */
  readonly view?: { readonly flow: ReactFlowInstance; readonly element: HTMLElement };
}

export const useCanvas = create<CanvasState>(() => ({
  selectedBlocks: new Set(),
  selectedWires: new Set(),
  netLabels: true,
}));

export function select(blocks: Iterable<string>, wires: Iterable<string> = []): void {
  useCanvas.setState({ selectedBlocks: new Set(blocks), selectedWires: new Set(wires) });
}

// What an edit or an undo removes cannot stay selected.
useProject.subscribe(({ project: { document }, generation }, before) => {
  const { selectedBlocks, selectedWires } = useCanvas.getState();
  if (generation !== before.generation) {
    useCanvas.setState({ viewport: undefined });
    select([]);
  } else if (document !== before.project.document) {
    select(
      [...selectedBlocks].filter((name) => own(document.instances, name)),
      document.connections.map(wireId).filter((id) => selectedWires.has(id)),
    );
  }
});
