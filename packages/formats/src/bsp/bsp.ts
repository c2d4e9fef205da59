import { processorsOf, type System } from '@socsmith/design';
import { ExportError, type ExportedFile } from '../exported-file';
import { linkerScript } from './linker-script';
import { platformHeader } from './platform-header';

export function bspFiles(system: System): ExportedFile[] {
  const cpus = processorsOf(system);
  if (cpus.length === 0) throw new ExportError('A board support package is for a CPU. Add one to the design.');
  return cpus.flatMap((cpu): ExportedFile[] => {
    const folder = cpus.length > 1 ? `bsp_${cpu.name}/` : '';
    return [
      { path: `${folder}sys_platform.h`, language: 'c', text: platformHeader(system, cpu) },
      { path: `${folder}linker.ld`, language: 'linker', text: linkerScript(system, cpu) },
    ];
  });
}
