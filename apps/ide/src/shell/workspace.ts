import { create } from 'zustand';

export type Mode = 'design' | 'simulate' | 'export';
export type DesignTab = 'problems' | 'addresses';
export type MachineTab = 'cpu' | 'registers' | 'notices';

interface Workspace {
  readonly mode: Mode;
  readonly designTab: DesignTab;
  readonly machineTab: MachineTab;
}

export const useWorkspace = create<Workspace>(() => ({ mode: 'design', designTab: 'addresses', machineTab: 'cpu' }));

export function showMode(mode: Mode): void {
  useWorkspace.setState({ mode });
}

export function showProblems(): void {
  useWorkspace.setState({ mode: 'design', designTab: 'problems' });
}
