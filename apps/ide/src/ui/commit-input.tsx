import { type ComponentProps, type KeyboardEvent, type ReactNode, useId, useState } from 'react';

type CommitInputProps = Omit<ComponentProps<'input'>, 'value'> & {
  value: string;
  /** Returns why the text was refused, if it was. */
  onCommit(text: string): string | undefined;
};

interface Draft {
  /** The value that was being edited. When that changes from outside, as at an undo, the draft is void. */
  readonly of: string;
  readonly text: string;
  readonly fault?: string;
}

/** A text field that makes one edit, on Enter or on leaving it. Refused text stays, with the reason; Escape drops it. */
export function CommitInput({ value, onCommit, ...rest }: CommitInputProps): ReactNode {
  const [draft, setDraft] = useState<Draft>();
  const faultId = useId();
  if (draft && draft.of !== value) setDraft(undefined);

  const commit = (): void => {
    const fault = draft && draft.text !== value ? onCommit(draft.text) : undefined;
    setDraft(draft && fault ? { ...draft, fault } : undefined);
  };
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === 'Enter') commit();
    if (key === 'Escape') setDraft(undefined);
  };
  return (
    <>
      <input
        type="text"
        spellCheck={false}
        autoComplete="off"
        {...rest}
        value={draft?.text ?? value}
        data-committed={draft ? undefined : ''}
        aria-invalid={draft?.fault ? true : rest['aria-invalid']}
        aria-errormessage={draft?.fault && faultId}
        onChange={(event) => setDraft({ of: value, text: event.target.value })}
        onBlur={commit}
        onKeyDown={onKeyDown}
      />
      {draft?.fault && (
        <span id={faultId} className="input-fault" role="alert">
          {draft.fault}
        </span>
      )}
    </>
  );
}
