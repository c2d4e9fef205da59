import { expect, test } from 'vitest';
import { freeAssetPath } from './firmware-files';

test('a loaded image never replaces a different file, and the same image is stored once', () => {
  const files = new Map([
    ['assets/App.elf', Uint8Array.of(1)],
    ['assets/app-2.elf', Uint8Array.of(2)],
    ['assets/blinky', Uint8Array.of(1)],
  ]);
  expect(freeAssetPath(files, 'app.elf', Uint8Array.of(3))).toBe('assets/app-3.elf');
  expect(freeAssetPath(files, 'app.elf', Uint8Array.of(2))).toBe('assets/app-2.elf');
  expect(freeAssetPath(files, 'blinky', Uint8Array.of(3))).toBe('assets/blinky-2');
});
