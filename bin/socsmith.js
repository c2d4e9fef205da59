#!/usr/bin/env node
import { existsSync } from 'node:fs';

// In a checkout, install and build whatever is missing or out of date. Without the sources, dist is all there is.
if (existsSync(new URL('../apps/cli/src/main.ts', import.meta.url))) {
  const { buildOrExit } = await import('../scripts/build.js');
  const needsIde = process.argv[2] === 'serve' && !process.argv.some((word) => word === '--help' || word === '-h');
  await buildOrExit(needsIde ? ['cli', 'ide'] : ['cli']);
}
await import('../dist/cli/socsmith.mjs');
