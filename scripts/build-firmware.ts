// `npm run firmware`: rebuilds the images that the templates ship. It needs Debian's gcc-riscv64-unknown-elf.
import { chmodSync, writeFileSync } from 'node:fs';
import { compileImage, templateImages } from './template-firmware';

for (const image of templateImages) {
  const bytes = compileImage(image);
  writeFileSync(image.file, bytes);
  chmodSync(image.file, 0o644);
  console.log(`${image.file}: ${bytes.length} bytes`);
}
