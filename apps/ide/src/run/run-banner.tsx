import { type ReactNode, useMemo } from 'react';
import { useProject } from '../project/open-project';
import { Banner } from '../ui/elements';
import { run } from './run-control';
import { useRun } from './run-state';
import { staleness } from './staleness';

export function useStaleness(): ReturnType<typeof staleness> {
  const project = useProject((state) => state.project);
  const loaded = useRun((state) => state.loaded);
  return useMemo(() => loaded && staleness(loaded, project), [loaded, project]);
}

/** Says when the machine on screen is not the project as it now is. */
export function RunBanner(): ReactNode {
  const stale = useStaleness();
  const failure = useRun((state) => state.loadFailure);
  if (!stale) return null;
  const text = failure
    ? `${failure} The previous machine is still loaded.`
    : `This run is stale: the ${stale} has changed since it was loaded. Run or Reset loads it again.`;
  return (
    <Banner severity={failure ? 'error' : 'warning'} text={text}>
      <button type="button" className="button" onClick={run}>
        Reload and run
      </button>
    </Banner>
  );
}
