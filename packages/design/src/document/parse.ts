import { decodeText, InputError, placeOf } from '@socsmith/base';
import { findNodeAtLocation, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { DESIGN_FILE, type DesignDocument, emptyDocument } from './document';
import { documentSchema, FORMAT_VERSION } from './schema';

const MAX_BYTES = 16 * 2 ** 20;

/** Reads `soc.json`. Only its shape is checked here: what it says is for the rules to judge. */
export function parseDocument(bytes: Uint8Array, file: string = DESIGN_FILE): DesignDocument {
  if (bytes.length > MAX_BYTES) throw new InputError(file, 'a design file cannot be larger than 16 MiB.');
  const text = decodeText(bytes, file);
  const tree = parseSyntax(text, file);
  const content = JSON.parse(text);
  if (typeof content?.format === 'number' && content.format > FORMAT_VERSION) {
    const reason = `it has format ${content.format}, and this Socsmith reads format ${FORMAT_VERSION}. Update Socsmith.`;
    throw new InputError(file, reason);
  }
  const issue = documentSchema.safeParse(content).error?.issues[0];
  if (issue) {
    const path = issue.path as (string | number)[];
    const node = findNodeAtLocation(tree, path);
    const subject = path.length > 0 ? `"${path.join('.')}"` : 'the design';
    const reason = node ? `is wrong: ${issue.message.replace('Invalid input: ', '')}` : 'is missing';
    const nearest = node ?? findNodeAtLocation(tree, path.slice(0, -1)) ?? tree;
    throw new InputError(file, `${subject} ${reason}.`, placeOf(text, nearest.offset));
  }
  return { ...emptyDocument(''), ...content };
}

function parseSyntax(text: string, file: string): Node {
  if (text.trim() === '') throw new InputError(file, 'the file is empty.');
  const errors: ParseError[] = [];
  let tree: Node | undefined;
  try {
    tree = parseTree(text, errors, { disallowComments: true });
    if (tree && errors.length === 0) rejectRepeatedKeys(tree, text, file);
  } catch (error) {
    throw error instanceof RangeError ? new InputError(file, 'its brackets are nested too deeply.') : error;
  }
  if (tree && errors.length === 0) return tree;
  const place = placeOf(text, errors[0].offset);
  throw new InputError(file, `this is not valid JSON: ${describeSyntaxError(errors[0], text)}.`, place);
}

function describeSyntaxError({ error, offset }: ParseError, text: string): string {
  const code = printParseErrorCode(error);
  if (code === 'InvalidCommentToken') return 'comments are not allowed, as saving would lose them';
  const closes = text[offset] === '}' || text[offset] === ']';
  if (closes && text.slice(0, offset).trimEnd().endsWith(',')) return `remove the comma before this ${text[offset]}`;
  return code.replace(/\B[A-Z]/g, ' $&').toLowerCase();
}

// JSON keeps the last of two equal keys, which would lose the first on saving.
function rejectRepeatedKeys(node: Node, text: string, file: string): void {
  const keys = new Set<string>();
  for (const child of node.children ?? []) {
    if (child.type === 'property') {
      const key: string = child.children?.[0].value;
      if (keys.has(key))
        throw new InputError(file, `"${key}" appears twice. Rename or remove one.`, placeOf(text, child.offset));
      keys.add(key);
    }
    rejectRepeatedKeys(child, text, file);
  }
}
