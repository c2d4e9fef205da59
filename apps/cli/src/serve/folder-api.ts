import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { HttpError } from './http-error';
import { MAX_FILE_BYTES, type SharedFolder } from './shared-folder';

/** The other end is `served-folder.ts` in the IDE. The two ship together, so this is not a public interface. */
export async function answerApi(
  folder: SharedFolder,
  token: string,
  url: URL,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  requireToken(request, token);
  response.setHeader('Cache-Control', 'no-store');
  const path = url.searchParams.get('path') ?? '';
  switch (`${request.method} ${url.pathname}`) {
    case 'GET /api/folder': {
      const listing = JSON.stringify({ label: folder.label, files: folder.list() });
      response.writeHead(200, { 'Content-Type': 'application/json' }).end(listing);
      break;
    }
    case 'GET /api/file': {
      const { version, bytes } = folder.read(path);
      response.writeHead(200, { 'Content-Type': 'application/octet-stream', ETag: version }).end(bytes);
      break;
    }
    case 'PUT /api/file': {
      if (!(Number(request.headers['content-length']) <= MAX_FILE_BYTES)) {
        throw new HttpError(413, `${path} cannot be saved: the limit is ${MAX_FILE_BYTES / 2 ** 20} MiB.`);
      }
      const version = folder.write(path, await buffer(request), request.headers['if-match']);
      response.writeHead(200, { ETag: version }).end();
      break;
    }
    default:
      throw new HttpError(404, 'There is no such request.');
  }
}

function requireToken({ headers }: IncomingMessage, token: string): void {
  const [given, expected] = [Buffer.from(headers.authorization ?? ''), Buffer.from(`Bearer ${token}`)];
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) {
    throw new HttpError(403, 'This link is out of date. Open the one that socsmith serve printed last.');
  }
}
