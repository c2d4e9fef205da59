import { describeAllowedValues, type Problem, type ResolvedParameter, writeParameter } from '@socsmith/design';
import { RotateCcw } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { edit, tryEdit } from '../project/open-project';
import { CommitInput } from '../ui/commit-input';
import { IconButton } from '../ui/elements';

interface ParameterFieldProps {
  instance: string;
  detail: ResolvedParameter;
  problems: readonly Problem[];
}

export function ParameterField({ instance, detail, problems }: ParameterFieldProps): ReactNode {
  const { spec, value, stored, enabled, fixed, fault } = detail;
  const id = useId();
  const change = { type: 'setParameter', instance, parameter: spec.name } as const;
  const common = {
    id,
    disabled: !enabled || !!fixed,
    'aria-describedby': `${id}-note`,
    'aria-invalid': problems.some(({ severity }) => severity === 'error'),
  };
  const note = fixed
    ? `Fixed because ${fixed.reason}.`
    : enabled
      ? spec.description
      : 'Has no effect with the present settings.';
  return (
    <div className={common.disabled ? 'field inactive' : 'field'}>
      <div className="field-label">
        <label htmlFor={id} title={`${spec.name}: ${spec.description}`}>
          {spec.label}
          {spec.unit && <span className="muted"> ({spec.unit})</span>}
        </label>
        {stored !== undefined && (
          <IconButton
            icon={RotateCcw}
            label={`Reset ${spec.label} to ${writeParameter(spec, spec.default)}`}
            onClick={() => edit(change)}
          />
        )}
      </div>
      {spec.type === 'boolean' ? (
        <input
          {...common}
          type="checkbox"
          checked={value === true}
          onChange={({ target }) => edit({ ...change, value: target.checked })}
        />
      ) : spec.type === 'choice' ? (
        <select {...common} value={String(value)} onChange={({ target }) => edit({ ...change, value: target.value })}>
          {spec.choices.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      ) : (
        <CommitInput
          {...common}
          className="mono"
          title={`Enter ${describeAllowedValues(spec)}.`}
          value={String(fault === 'range' && typeof stored !== 'object' ? stored : writeParameter(spec, value))}
          onCommit={(text) => tryEdit({ ...change, value: text })}
        />
      )}
      <p id={`${id}-note`} className="field-note">
        {note}
      </p>
      {problems.map(({ message, severity }) => (
        <p key={message} className={`field-problem ${severity}`}>
          {message}
        </p>
      ))}
    </div>
  );
}
