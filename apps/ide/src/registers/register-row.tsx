import './registers.css';
import { hex } from '@socsmith/base';
import { type FieldSpec, fieldValue, type RegisterSpec } from '@socsmith/design';
import { ChevronRight } from 'lucide-react';
import { memo, type ReactNode, useState } from 'react';

interface RegisterRowProps {
  spec: RegisterSpec;
  value: number;
  /** The value a moment ago, against which changes are marked. */
  earlier?: number;
}

function FieldRow({ field, value, earlier = value }: Omit<RegisterRowProps, 'spec'> & { field: FieldSpec }): ReactNode {
  const { name, lsb, width, description, values } = field;
  const now = fieldValue(field, value);
  return (
    <li title={description}>
      <span className="register-place">{width === 1 ? lsb : `${lsb + width - 1}:${lsb}`}</span>
      <span className="register-field">{name}</span>
      <span className="register-meaning ellipsis" title={values?.[now]}>
        {values?.[now]}
      </span>
      <span className={now === fieldValue(field, earlier) ? undefined : 'changed'}>
        {width < 4 ? now : hex(now, Math.ceil(width / 4))}
      </span>
    </li>
  );
}

/** A register that opens into its fields. */
export const RegisterRow = memo(function RegisterRow({ spec, value, earlier = value }: RegisterRowProps): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <div className="register mono">
      <button type="button" aria-expanded={open} title={spec.description} onClick={() => setOpen(!open)}>
        <ChevronRight />
        <span className="register-place">{hex(spec.offset, 3)}</span>
        <span className="ellipsis spacer">{spec.name}</span>
        {spec.access === 'write-only' ? (
          <span className="register-meaning">write-only</span>
        ) : (
          <span className={value === earlier ? undefined : 'changed'}>{hex(value)}</span>
        )}
      </button>
      {open && (
        <>
          <p className="register-meaning">
            {spec.description} <span className="tag">{spec.access}</span>
          </p>
          <ul aria-label={`Fields of ${spec.name}`}>
            {spec.fields.map((field) => (
              <FieldRow key={field.name} field={field} value={value} earlier={earlier} />
            ))}
          </ul>
        </>
      )}
    </div>
  );
});
