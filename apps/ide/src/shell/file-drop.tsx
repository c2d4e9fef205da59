import { FileUp } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { loadFirmwareFile } from '../firmware/firmware-actions';
import { isProjectFile, openProjectFile } from '../project/project-actions';
import { EmptyState } from '../ui/elements';
import { reportError } from '../ui/toasts';

async function openFiles(files: readonly File[]): Promise<void> {
  for (const file of files)
    await (isProjectFile(file) ? openProjectFile(file) : loadFirmwareFile(file)).catch(reportError);
}

/** Takes files dropped anywhere on the page. */
export function FileDrop(): ReactNode {
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    // Entering a child comes before leaving its parent, so a count tells when the drag has left the page.
    let depth = 0;
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      if (event.type === 'dragenter') depth++;
      if (event.type === 'dragleave') depth = Math.max(0, depth - 1);
      if (event.type === 'drop') {
        depth = 0;
        void openFiles([...event.dataTransfer.files]);
      }
      setHovering(depth > 0);
    };
    for (const type of ['dragenter', 'dragover', 'dragleave', 'drop'] as const) {
      window.addEventListener(type, handle, { capture: true, signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
  return (
    hovering && (
      <div className="file-drop">
        <EmptyState
          icon={FileUp}
          title="Drop to load"
          text="Firmware as ELF, Intel HEX, .mem or .bin, or a project as a zip."
        />
      </div>
    )
  );
}
