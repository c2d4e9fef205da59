import { emptyDocument, type Project, parseDocument } from '@socsmith/design';
import { templates } from '@socsmith/ip';
import { showMode } from '../shell/workspace';
import { download, pickFile, safeFileName } from '../ui/files';
import { ask, type Question } from '../ui/questions';
import { currentProject, replaceProject } from './open-project';
import { useSaveState } from './persistence';
import { unzipProject, zipProject } from './project-zip';

export function downloadProject(): void {
  const project = currentProject();
  download(`${safeFileName(project.document.name, 'project')}.zip`, zipProject(project));
}

/** Asks which project is to replace the open one, with the chance to download that first. */
async function offerReplacement(title: string, choices: Question<() => Project>['answers']): Promise<void> {
  const answer = await ask<(() => Project) | 'download'>({
    title,
    message: `This replaces the open project, “${currentProject().document.name}”. Download it first to keep it.`,
    answers: [{ value: 'download', label: 'Download the open project' }, ...choices],
  });
  if (answer === 'download') {
    downloadProject();
    await offerReplacement(title, choices);
  } else if (answer) {
    replaceProject(answer());
    showMode('design');
  }
}

export function newProject(): Promise<void> {
  return offerReplacement('New project', [
    {
      value: () => ({ document: emptyDocument('untitled'), files: new Map() }),
      label: 'Empty design',
      description: 'A blank canvas.',
    },
    ...templates.map(({ title, summary, create }) => ({ value: create, label: title, description: summary })),
  ]);
}

export function isProjectFile({ name }: File): boolean {
  return /\.(zip|json)$/i.test(name);
}

/** Opens a project's zip, or a `soc.json` by itself. */
export async function openProjectFile(file: File): Promise<void> {
  const { inFolder, place } = useSaveState.getState();
  if (inFolder) throw new Error(`This window edits the folder ${place}. Serve another folder to open another project.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const project: Project = /\.json$/i.test(file.name)
    ? { document: parseDocument(bytes, file.name), files: new Map() }
    : unzipProject(bytes, file.name);
  await offerReplacement(`Open ${file.name}`, [{ value: () => project, label: 'Open', primary: true }]);
}

export async function pickProject(): Promise<void> {
  const file = await pickFile('.zip,.json');
  if (file) await openProjectFile(file);
}
