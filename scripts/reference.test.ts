import { readFileSync } from 'node:fs';
import { documentJsonSchema, serializeDocument } from '@socsmith/design';
import { catalog, templates } from '@socsmith/ip';
import Ajv from 'ajv';
import { describe, expect, it } from 'vitest';
import { blocksReference, rulesReference } from './reference';

// `npm run docs` runs these three with --update, which writes the files.
it.each([
  ['docs/blocks.md', blocksReference(catalog)],
  ['docs/rules.md', rulesReference(catalog)],
  ['public/soc.schema.json', `${JSON.stringify(documentJsonSchema(), null, 2)}\n`],
])('%s is up to date (npm run docs)', async (path, text) => {
  await expect(text).toMatchFileSnapshot(`../${path}`);
});

describe('the published schema', () => {
  const accepts = (design: unknown) =>
    new Ajv({ allowUnionTypes: true }).validate(
      JSON.parse(readFileSync(new URL('../public/soc.schema.json', import.meta.url), 'utf8')),
      design,
    );

  it.each(templates)('accepts $id', (template) => {
    expect(accepts(JSON.parse(serializeDocument(template.create().document)))).toBe(true);
  });

  it.each([
    { format: 2 },
    { name: undefined },
    { instances: { cpu0_inst: {} } },
    { connections: [['a.PORT']] },
    { connections: [['a.PORT', 'b.PORT', 'c.PORT']] },
    { addresses: { 'a.PORT': { locked: 'yes' } } },
  ])('refuses a design with %o', (fault) => {
    expect(accepts({ ...templates[0].create().document, ...fault })).toBe(false);
  });
});
