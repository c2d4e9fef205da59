import type { ReactNode } from 'react';
import { AddressMapView } from '../address-map/address-map-view';
import { CanvasView } from '../canvas/canvas-view';
import { CatalogView } from '../catalog/catalog-view';
import { CommandButton } from '../commands/command-button';
import { commands } from '../commands/commands';
import { InspectorView } from '../inspector/inspector-view';
import { ProblemsView } from '../problems/problems-view';
import { useProject } from '../project/open-project';
import { Pane, PaneHeader, Tabs } from '../ui/pane';
import { Split } from './split';
import { type DesignTab, useWorkspace } from './workspace';

function DesignTabs(): ReactNode {
  const tab = useWorkspace((state) => state.designTab);
  const count = useProject((state) => state.problems.length);
  return (
    <>
      <PaneHeader>
        <Tabs<DesignTab>
          label="Design reports"
          tabs={[
            { id: 'addresses', title: 'Address map' },
            { id: 'problems', title: 'Problems', count },
          ]}
          selected={tab}
          onSelect={(designTab) => useWorkspace.setState({ designTab })}
        />
        <span className="spacer" />
        <CommandButton command={commands.assignAddresses} look="labelled" />
      </PaneHeader>
      {tab === 'addresses' ? <AddressMapView /> : <ProblemsView />}
    </>
  );
}

export function DesignMode(): ReactNode {
  const centre = (
    <Split
      direction="vertical"
      parts={[
        {
          id: 'diagram',
          min: 160,
          content: (
            <Pane name="Diagram">
              <CanvasView />
            </Pane>
          ),
        },
        {
          id: 'reports',
          size: 222,
          min: 33,
          content: (
            <Pane name="Reports">
              <DesignTabs />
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
        {
          id: 'catalog',
          size: 208,
          min: 150,
          content: (
            <Pane name="Catalog">
              <CatalogView />
            </Pane>
          ),
        },
        { id: 'design', min: 320, content: centre },
        {
          id: 'inspector',
          size: 290,
          min: 240,
          content: (
            <Pane name="Inspector">
              <InspectorView />
            </Pane>
          ),
        },
      ]}
    />
  );
}
