import { readFileSync } from 'node:fs';
import { parseFirmware } from '@socsmith/firmware';
import { expect, it } from 'vitest';
import { compileImage, templateImages } from '../../../scripts/template-firmware';

it.each(templateImages)('the image of $template is what "npm run firmware" builds', (image) => {
  const committed = parseFirmware(new Uint8Array(readFileSync(image.file)), image.file);
  expect(committed.segments).toEqual(parseFirmware(compileImage(image), 'fresh.elf').segments);
  expect(`rv32${committed.extensions}`).toBe(image.march);
});
