import {
  Activity,
  Cable,
  Download,
  FileOutput,
  FilePlus,
  FileUp,
  FolderOpen,
  type LucideIcon,
  Maximize,
  Pause,
  Play,
  Redo2,
  RotateCcw,
  SquareDashed,
  StepForward,
  Trash2,
  Undo2,
  WandSparkles,
  Workflow,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import { deleteSelection, FIT_OPTIONS, hasSelection, selectAll } from '../canvas/canvas-actions';
import { useCanvas } from '../canvas/canvas-state';
import { pickFirmware } from '../firmware/firmware-actions';
import { edit, redoEdit, undoEdit, useProject } from '../project/open-project';
import { useSaveState } from '../project/persistence';
import { downloadProject, newProject, pickProject } from '../project/project-actions';
import { pause, reset, run, step } from '../run/run-control';
import { isActive, useRun } from '../run/run-state';
import { type Mode, showMode, useWorkspace } from '../shell/workspace';

/** One thing that the user can do. Buttons and the keyboard are both driven from this. */
export interface Command {
  readonly label: string;
  readonly icon: LucideIcon;
  /** Such as `Mod+Shift+Z`, where Mod is Ctrl, or Cmd on a Mac. Tooltips show the first. */
  readonly keys?: readonly string[];
  /** Its keys mean something else to a text field, which then gets them. */
  readonly yieldsToText?: boolean;
  enabled?(): boolean;
  /** For a command that shows a state. */
  active?(): boolean;
  run(): unknown;
}

/** `enabled` and `active` read only these stores. */
export function subscribeToCommands(listener: () => void): () => void {
  const stops = [useProject, useCanvas, useRun, useWorkspace, useSaveState].map((store) => store.subscribe(listener));
  return () => {
    for (const stop of stops) stop();
  };
}

const inBrowser = (): boolean => !useSaveState.getState().inFolder;
const inMode = (mode: Mode): boolean => useWorkspace.getState().mode === mode;
const designing = (): boolean => inMode('design');
const running = (): boolean => isActive(useRun.getState());

function modeCommand(mode: Mode, label: string, icon: LucideIcon, key: string): Command {
  return { label, icon, keys: [key], yieldsToText: true, active: () => inMode(mode), run: () => showMode(mode) };
}

export const commands = {
  newProject: { label: 'New project', icon: FilePlus, enabled: inBrowser, run: newProject },
  openProject: { label: 'Open a project', icon: FolderOpen, keys: ['Mod+O'], enabled: inBrowser, run: pickProject },
  downloadProject: { label: 'Download the project', icon: Download, keys: ['Mod+S'], run: downloadProject },
  loadFirmware: { label: 'Load firmware', icon: FileUp, run: () => pickFirmware() },
  undo: {
    label: 'Undo',
    icon: Undo2,
    keys: ['Mod+Z'],
    yieldsToText: true,
    enabled: () => useProject.getState().history.past.length > 0,
    run: undoEdit,
  },
  redo: {
    label: 'Redo',
    icon: Redo2,
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    yieldsToText: true,
    enabled: () => useProject.getState().history.future.length > 0,
    run: redoEdit,
  },

  showDesign: modeCommand('design', 'Design', Workflow, 'Alt+1'),
  showSimulation: modeCommand('simulate', 'Simulate', Activity, 'Alt+2'),
  showExport: modeCommand('export', 'Export', FileOutput, 'Alt+3'),

  selectAll: {
    label: 'Select all',
    icon: SquareDashed,
    keys: ['Mod+A'],
    yieldsToText: true,
    enabled: designing,
    run: selectAll,
  },
  deleteSelection: {
    label: 'Delete',
    icon: Trash2,
    keys: ['Delete', 'Backspace'],
    yieldsToText: true,
    enabled: () => designing() && hasSelection(),
    run: deleteSelection,
  },
  toggleClockWires: {
    label: 'Draw clocks and resets as wires',
    icon: Cable,
    active: () => !useCanvas.getState().netLabels,
    run: () => useCanvas.setState(({ netLabels }) => ({ netLabels: !netLabels })),
  },
  zoomIn: { label: 'Zoom in', icon: ZoomIn, run: () => useCanvas.getState().view?.flow.zoomIn() },
  zoomOut: { label: 'Zoom out', icon: ZoomOut, run: () => useCanvas.getState().view?.flow.zoomOut() },
  fitDiagram: {
    label: 'Fit the diagram',
    icon: Maximize,
    keys: ['F'],
    yieldsToText: true,
    enabled: designing,
    run: () => useCanvas.getState().view?.flow.fitView(FIT_OPTIONS),
  },
  assignAddresses: {
    label: 'Auto-assign',
    icon: WandSparkles,
    enabled: () => useProject.getState().system.spaces.length > 0,
    run: () => edit({ type: 'assignAddresses' }),
  },

  run: { label: 'Run', icon: Play, keys: ['F8'], enabled: () => !running(), run },
  pause: { label: 'Pause', icon: Pause, keys: ['F8'], enabled: running, run: pause },
  step: {
    label: 'Step',
    icon: StepForward,
    keys: ['F10'],
    enabled: () => useRun.getState().update?.state !== 'exited',
    run: step,
  },
  reset: {
    label: 'Reset',
    icon: RotateCcw,
    keys: ['Shift+F8'],
    enabled: () => !!useRun.getState().machine,
    run: reset,
  },
} satisfies Record<string, Command>;
