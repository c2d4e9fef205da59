import type { ReactNode } from 'react';
import { Banner } from '../ui/elements';
import { ask } from '../ui/questions';
import { downloadStoredData, saveNow, useSaveState } from './persistence';
import { downloadProject } from './project-actions';

async function replaceStoredData(): Promise<void> {
  const confirmed = await ask({
    title: 'Replace the stored project',
    message: 'What is stored in this browser will be lost, and the project on screen saved in its place.',
    answers: [{ value: true, label: 'Replace', primary: true }],
  });
  if (confirmed) await saveNow();
}

function action(label: string, onClick: () => void): ReactNode {
  return (
    <button type="button" className="button" onClick={onClick}>
      {label}
    </button>
  );
}

export function SaveBanner(): ReactNode {
  const { status, reason, place, inFolder } = useSaveState();
  if (status === 'failed') {
    return (
      <Banner severity="error" text={`The project could not be saved in ${place}. ${reason}`}>
        {action('Download it', downloadProject)}
        {action('Try again', saveNow)}
      </Banner>
    );
  }
  return (
    status === 'unreadable' && (
      <Banner severity="error" text={`The project in ${place} cannot be read, so nothing is being saved. ${reason}`}>
        {!inFolder && action('Download the stored data', downloadStoredData)}
        {!inFolder && action('Replace it…', replaceStoredData)}
      </Banner>
    )
  );
}
