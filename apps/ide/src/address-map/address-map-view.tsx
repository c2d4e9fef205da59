import './address-map.css';
import { ADDRESS_SPACE, formatSize, hex, own } from '@socsmith/base';
import { type AddressSpace, formatRange, placedRegions, type Region } from '@socsmith/design';
import { TableProperties } from 'lucide-react';
import type { ReactNode } from 'react';
import { revealBlock } from '../canvas/canvas-actions';
import { currentProject, edit, tryEdit, useProject } from '../project/open-project';
import { CommitInput } from '../ui/commit-input';
import { EmptyState, SeverityIcon } from '../ui/elements';

/** A typed base is the user's choice, so it is locked too. No text unassigns. */
function setBase(space: AddressSpace, { id: target }: Region, text: string): string | undefined {
  const name = space.manager.instance.name;
  const hasOwnBase = own(own(currentProject().document.addresses, target)?.bases, name) !== undefined;
  const base = text.trim() || undefined;
  return tryEdit(
    { type: 'setBase', target, base, manager: hasOwnBase ? name : undefined },
    { type: 'setLock', target, locked: base !== undefined },
  );
}

function RegionRow({ space, region }: { space: AddressSpace; region: Region }): ReactNode {
  const { id, instance, port, target, base, size, locked, cacheable, baseParameter } = region;
  const problem = useProject(({ problems }) => problems.find((candidate) => candidate.port === id));
  const baseText = base === undefined ? '' : hex(base);
  return (
    <tr>
      <th scope="row">
        <button
          type="button"
          className="address-cell"
          onClick={() => revealBlock(instance.name)}
          title={problem?.message}
        >
          <span className="ellipsis">
            {instance.name}
            <span className="muted">/{port}</span>
          </span>
          {problem && <SeverityIcon severity={problem.severity} />}
        </button>
      </th>
      {baseParameter ? (
        <>
          <td className="mono fixed" title={`Set by the parameter ${baseParameter} of ${instance.name}.`}>
            {baseText}
          </td>
          <td className="mono fixed">{formatSize(size)}</td>
        </>
      ) : (
        <>
          <td>
            <CommitInput
              className="mono"
              aria-label={`Base of ${id}`}
              placeholder="unassigned"
              value={baseText}
              onCommit={(text) => setBase(space, region, text)}
            />
          </td>
          <td>
            <CommitInput
              className="mono"
              aria-label={`Range of ${id}`}
              value={formatSize(size)}
              onCommit={(text) => tryEdit({ type: 'setRange', target: id, range: text.trim() || undefined })}
            />
          </td>
        </>
      )}
      <td className="mono fixed">{base === undefined ? '–' : hex(Math.min(base + size, ADDRESS_SPACE) - 1)}</td>
      <td>
        {!baseParameter && (
          <input
            type="checkbox"
            aria-label={`Lock ${id}`}
            checked={locked}
            disabled={base === undefined}
            onChange={(event) => edit({ type: 'setLock', target: id, locked: event.target.checked })}
          />
        )}
      </td>
      <td className="address-tags">
        <span className="tag">{baseParameter ? 'CPU-local' : target.kind}</span>{' '}
        {cacheable && !baseParameter && <span className={`tag cacheable ${target.kind}`}>cacheable</span>}
      </td>
    </tr>
  );
}

function SpaceRows({ space }: { space: AddressSpace }): ReactNode {
  const { manager, carries, cache } = space;
  const regions = [...placedRegions(space), ...space.regions.filter(({ base }) => base === undefined)];
  return (
    <tbody aria-label={manager.id}>
      <tr className="address-space">
        <th scope="rowgroup" colSpan={6}>
          {manager.instance.name}/{manager.port.name}
          <span className="muted">
            {carries}
            {cache && ` · ${cache.title} ${formatRange(cache)}`}
            {regions.length === 0 && ' · reaches nothing yet'}
          </span>
        </th>
      </tr>
      {regions.map((region) => (
        <RegionRow key={region.id} space={space} region={region} />
      ))}
    </tbody>
  );
}

export function AddressMapView(): ReactNode {
  const spaces = useProject((state) => state.system.spaces);
  if (spaces.length === 0) {
    return (
      <EmptyState
        icon={TableProperties}
        title="No address spaces"
        text="Add a processor, and wire it to memory and peripherals."
      />
    );
  }
  return (
    <div className="scroll">
      <table className="address-map" aria-label="Address map">
        <thead>
          <tr>
            {['Cell', 'Base address', 'Range', 'End address', 'Lock', 'Kind'].map((title) => (
              <th key={title} scope="col">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        {spaces.map((space) => (
          <SpaceRows key={space.manager.id} space={space} />
        ))}
      </table>
    </div>
  );
}
