import './shell.css';
import { type ReactNode, useEffect } from 'react';
import { listenForShortcuts } from '../commands/keyboard';
import { ExportView } from '../export/export-view';
import { useProject } from '../project/open-project';
import { SaveBanner } from '../project/save-banner';
import { Overlays } from '../ui/overlays';
import { Pane } from '../ui/pane';
import { DesignMode } from './design-mode';
import { FileDrop } from './file-drop';
import { SimulateMode } from './simulate-mode';
import { StatusBar } from './status-bar';
import { TopBar } from './top-bar';
import { type Mode, useWorkspace } from './workspace';

const MODES: Readonly<Record<Mode, ReactNode>> = {
  design: <DesignMode />,
  simulate: <SimulateMode />,
  export: (
    <Pane name="Export">
      <ExportView />
    </Pane>
  ),
};

export function App(): ReactNode {
  const mode = useWorkspace((state) => state.mode);
  const name = useProject((state) => state.project.document.name);
  useEffect(listenForShortcuts, []);
  useEffect(() => {
    document.title = name ? `${name} – Socsmith` : 'Socsmith';
  }, [name]);
  return (
    <div className="app">
      <TopBar />
      <SaveBanner />
      <main>{MODES[mode]}</main>
      <StatusBar />
      <FileDrop />
      <Overlays />
    </div>
  );
}
