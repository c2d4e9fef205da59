import { Activity, OctagonX } from 'lucide-react';
import type { ReactNode } from 'react';
import { BoardView } from '../board/board-view';
import { CpuView } from '../cpu/cpu-view';
import { NoticesView } from '../notices/notices-view';
import { RegistersView } from '../registers/registers-view';
import { RunBanner } from '../run/run-banner';
import { run } from '../run/run-control';
import { useRun } from '../run/run-state';
import { TerminalView } from '../terminal/terminal-view';
import { EmptyState } from '../ui/elements';
import { Pane, PaneHeader, Tabs } from '../ui/pane';
import { WaveformView } from '../waveform/waveform-view';
import { Split } from './split';
import { type MachineTab, useWorkspace } from './workspace';

const MACHINE_VIEWS: Readonly<Record<MachineTab, ReactNode>> = {
  cpu: <CpuView />,
  registers: <RegistersView />,
  notices: <NoticesView />,
};

function MachineTabs(): ReactNode {
  const tab = useWorkspace((state) => state.machineTab);
  const count = useRun((state) => state.notices.length);
  return (
    <>
      <PaneHeader>
        <Tabs<MachineTab>
          label="Machine state"
          tabs={[
            { id: 'cpu', title: 'CPU' },
            { id: 'registers', title: 'Peripherals' },
            { id: 'notices', title: 'Notices', count },
          ]}
          selected={tab}
          onSelect={(machineTab) => useWorkspace.setState({ machineTab })}
        />
      </PaneHeader>
      {MACHINE_VIEWS[tab]}
    </>
  );
}

function NoMachine(): ReactNode {
  const crash = useRun((state) => state.crash);
  const failure = useRun((state) => state.loadFailure);
  const { icon, title, text, action } = crash
    ? {
        icon: OctagonX,
        title: 'The simulator stopped',
        text: `${crash}\nThe project is unharmed.`,
        action: 'Restart the simulator',
      }
    : failure
      ? { icon: OctagonX, title: 'The design cannot be run', text: failure, action: 'Try again' }
      : {
          icon: Activity,
          title: 'Nothing is running',
          text: 'Run the design to see its terminal, pins, registers and waveforms.',
          action: 'Run the design',
        };
  return (
    <EmptyState icon={icon} title={title} text={text}>
      <button type="button" className="button go" onClick={run}>
        {action}
      </button>
    </EmptyState>
  );
}

function MachinePanes(): ReactNode {
  const instruments = (
    <Split
      direction="horizontal"
      parts={[
        {
          id: 'terminal',
          min: 200,
          content: (
            <Pane name="Terminal">
              <TerminalView />
            </Pane>
          ),
        },
        {
          id: 'board',
          size: 330,
          min: 160,
          content: (
            <Pane name="Board">
              <BoardView />
            </Pane>
          ),
        },
      ]}
    />
  );
  const outputs = (
    <Split
      direction="vertical"
      parts={[
        { id: 'instruments', size: '30%', min: 80, content: instruments },
        {
          id: 'waveform',
          min: 80,
          content: (
            <Pane name="Waveform">
              <WaveformView />
            </Pane>
          ),
        },
      ]}
    />
  );
  return (
    <Split
      direction="horizontal"
      parts={[
        { id: 'outputs', min: 480, content: outputs },
        {
          id: 'machine',
          size: 340,
          min: 240,
          content: (
            <Pane name="Machine">
              <MachineTabs />
            </Pane>
          ),
        },
      ]}
    />
  );
}

export function SimulateMode(): ReactNode {
  const loaded = useRun((state) => state.machine !== undefined);
  return (
    <Pane name="Simulation">
      <RunBanner />
      {loaded ? <MachinePanes /> : <NoMachine />}
    </Pane>
  );
}
