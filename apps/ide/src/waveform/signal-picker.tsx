import type { SignalInfo } from '@socsmith/runtime';
import { ListPlus, SearchX } from 'lucide-react';
import { memo, type ReactNode, useId, useRef, useState } from 'react';
import { EmptyState, SearchBox } from '../ui/elements';
import { groupBy, matchesSearch } from '../ui/lists';
import { groupRowId, groupTitle } from './rows';
import { setChoice, useWave } from './wave-state';

interface SignalPickerProps {
  signals: readonly SignalInfo[];
  shown: readonly SignalInfo[];
}

function show(signals: readonly SignalInfo[], shown: boolean): void {
  setChoice(
    'shown',
    signals.map(({ id }) => id),
    shown,
  );
  if (shown) setChoice('opened', [groupRowId(signals[0].group)], true);
}

function SignalList({ signals, shown }: SignalPickerProps): ReactNode {
  const [query, setQuery] = useState('');
  const found = signals.filter(({ group, name, kind, to = '' }) =>
    matchesSearch(query, [`${group}.${name}`, kind, to]),
  );
  return (
    <>
      <SearchBox label="Search signals" autoFocus value={query} onChange={(event) => setQuery(event.target.value)} />
      {found.length === 0 && <EmptyState icon={SearchX} title="No signal matches" />}
      <div className="scroll">
        {groupBy(found, ({ group }) => group).map(([group, members]) => (
          <div key={group}>
            <label className="picker-group">
              <input
                type="checkbox"
                ref={(box) => {
                  if (box) box.indeterminate = new Set(members.map((signal) => shown.includes(signal))).size > 1;
                }}
                checked={members.every((signal) => shown.includes(signal))}
                onChange={({ target }) => show(members, target.checked)}
              />
              <span className="ellipsis">{groupTitle(members)}</span>
            </label>
            {members.map((signal) => (
              <label key={signal.id}>
                <input
                  type="checkbox"
                  aria-label={signal.id}
                  checked={shown.includes(signal)}
                  onChange={({ target }) => show([signal], target.checked)}
                />
                <span className="mono spacer">{signal.name}</span>
                <span className="muted">{signal.width > 1 ? `${signal.width} bits` : signal.kind}</span>
              </label>
            ))}
          </div>
        ))}
      </div>
      <footer>
        <span className="muted spacer">
          {shown.length} of {signals.length} shown
        </span>
        <button
          type="button"
          className="button"
          onClick={() => useWave.setState({ shown: new Map(), opened: new Map() })}
        >
          Restore defaults
        </button>
      </footer>
    </>
  );
}

export const SignalPicker = memo(function SignalPicker(props: SignalPickerProps): ReactNode {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const [anchor, setAnchor] = useState<DOMRect>();
  return (
    <>
      <button ref={button} type="button" className="button plain" popoverTarget={id}>
        <ListPlus />
        Signals
      </button>
      <div
        id={id}
        popover="auto"
        className="signal-picker"
        style={anchor ? { left: anchor.left, top: `min(${anchor.bottom + 4}px, 100vh - 430px)` } : { opacity: 0 }}
        onToggle={({ newState }) =>
          setAnchor(newState === 'open' ? button.current?.getBoundingClientRect() : undefined)
        }
      >
        {anchor && <SignalList {...props} />}
      </div>
    </>
  );
});
