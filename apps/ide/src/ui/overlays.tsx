import { X } from 'lucide-react';
import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { IconButton, SeverityIcon } from './elements';
import { type OpenQuestion, useQuestion } from './questions';
import { dismissToast, useToasts } from './toasts';

export function Overlays(): ReactNode {
  const question = useQuestion((state) => state.question);
  const toasts = useToasts((state) => state.toasts);
  return (
    <>
      {question && <QuestionDialog key={question.title} question={question} />}
      <div className="toasts">
        {toasts.map((toast) => (
          <div key={toast.message} className="toast" role={toast.severity === 'error' ? 'alert' : 'status'}>
            <SeverityIcon severity={toast.severity} />
            <p>{toast.message}</p>
            <IconButton icon={X} label="Dismiss" onClick={() => dismissToast(toast)} />
          </div>
        ))}
      </div>
    </>
  );
}

function QuestionDialog({ question }: { question: OpenQuestion }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    // Closing it before it is removed gives the focus back to where it was.
    return () => element?.close();
  }, []);
  const { title, message, details, answers, close } = question;
  return (
    <dialog ref={dialog} className="dialog" aria-labelledby={titleId} onCancel={() => close()}>
      <h2 id={titleId}>{title}</h2>
      <p className="muted">{message}</p>
      {details && (
        <ul>
          {details.map((detail) => (
            <li key={detail}>{detail}</li>
          ))}
        </ul>
      )}
      {answers.map(
        ({ label, description }, index) =>
          description && (
            <button key={label} type="button" className="dialog-option" onClick={() => close(index)}>
              <strong>{label}</strong>
              <span className="muted">{description}</span>
            </button>
          ),
      )}
      <footer>
        <button type="button" className="button" onClick={() => close()}>
          Cancel
        </button>
        {answers.map(
          ({ label, description, primary }, index) =>
            !description && (
              <button
                key={label}
                type="button"
                className={primary ? 'button primary' : 'button'}
                onClick={() => close(index)}
              >
                {label}
              </button>
            ),
        )}
      </footer>
    </dialog>
  );
}
