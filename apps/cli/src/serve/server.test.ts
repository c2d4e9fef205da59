import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer, type OutgoingHttpHeaders, request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { serializeDocument } from '@socsmith/design';
import { templates } from '@socsmith/ip';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { openServedFolder } from '../../../ide/src/project/served-folder';
import { editDesign, tempFolder } from '../testing/cli';
import { writeFileAtomically } from '../write-file';
import { listen, startServer } from './server';

async function serveProject() {
  const outside = tempFolder();
  const [site, dir] = [join(outside, 'site'), join(outside, 'project')];
  writeFileAtomically(join(site, 'index.html'), '<head></head>');
  writeFileAtomically(join(dir, 'build/cpu0_inst.elf'), 'old');
  writeFileAtomically(join(dir, 'soc.json'), `\n${serializeDocument(templates[0].create().document)}`);
  const { server, url } = await startServer({ site, folder: dir, port: 0 });
  onTestFinished(() => void server.close().closeAllConnections());
  const link = new URL(url);

  const send = async (method: string, path: string, extra: OutgoingHttpHeaders = {}, body?: string) => {
    const headers = { authorization: `Bearer ${link.hash.split('=')[1]}`, ...extra };
    const [response] = await once(request(link.origin, { method, path, headers, agent: false }).end(body), 'response');
    return { status: response.statusCode, body: await text(response) };
  };
  return { outside, dir, link, send, read: (path: string) => readFileSync(join(dir, path), 'utf8') };
}

describe('the server', () => {
  it('answers only its own pages, and only with the token', async () => {
    const { send, link } = await serveProject();
    expect((await send('GET', '/api/folder', { origin: link.origin })).status).toBe(200);
    for (const headers of [
      { authorization: 'Bearer 0' },
      { host: 'other.invalid' },
      { origin: 'http://other.invalid' },
    ]) {
      expect((await send('GET', '/api/folder', headers)).status).toBe(403);
    }
  });

  it('keeps to the files of the project', async () => {
    const { outside, dir, send } = await serveProject();
    writeFileSync(join(outside, 'private.txt'), 'private');
    for (const folder of ['.git', 'node_modules']) {
      mkdirSync(join(dir, folder));
      writeFileSync(join(dir, folder, 'config'), 'private');
    }
    const links = { up: '..', out: '../private.txt', hidden: '.git/config', dangling: '../new.txt' };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(dir, name));

    const { files } = JSON.parse((await send('GET', '/api/folder')).body);
    expect(files.map(([path]: string[]) => path)).toEqual(['build/cpu0_inst.elf', 'soc.json']);
    for (const path of [
      '../private.txt',
      'up/new.txt',
      'out',
      'hidden',
      'dangling',
      '.git/new',
      'node_modules/config',
      '',
    ]) {
      expect([400, 403]).toContain((await send('GET', `/api/file?path=${path}`)).status);
      expect([400, 403]).toContain((await send('PUT', `/api/file?path=${path}`, {}, 'new')).status);
    }
    expect((await send('GET', '/..%2Fprivate.txt')).status).toBe(404);
    expect(readdirSync(outside)).toEqual(['private.txt', 'project', 'site']);
  });

  it('refuses a file that is too large', async () => {
    const { send } = await serveProject();
    expect((await send('PUT', '/api/file?path=big', { 'content-length': 2 ** 30 })).status).toBe(413);
  });

  it('reports a busy port, or moves on from it', async () => {
    const [first, second] = [createServer(), createServer()];
    onTestFinished(() => void [first.close(), second.close()]);
    const port = await listen(first, 0, 1);
    await expect(listen(second, port, 1)).rejects.toThrow(`Port ${port} is in use`);
    expect(await listen(second, port, 20)).toBeGreaterThan(port);
  });
});

describe("the IDE's client", () => {
  const realFetch = fetch;
  const eventually = (check: () => void) => vi.waitFor(check, { timeout: 30_000 });

  async function open(link: URL, page = '') {
    vi.stubGlobal('location', link);
    vi.stubGlobal('addEventListener', () => {});
    vi.stubGlobal('document', { querySelector: () => page.includes('name="socsmith-folder"') });
    vi.stubGlobal('fetch', (path: string, init: RequestInit) => realFetch(link.origin + path, init));
    onTestFinished(() => void vi.unstubAllGlobals());
    return openServedFolder();
  }

  async function openProject() {
    const served = await serveProject();
    const store = await open(served.link);
    const project = await store?.load();
    if (!store || !project) throw new Error('The folder did not open.');
    return { ...served, store, project, renamed: { ...project, document: { ...project.document, name: 'page' } } };
  }

  it('asks for the printed link only where there is a folder', async () => {
    const { link, send } = await serveProject();
    const bare = new URL(link.origin);
    expect(await open(bare)).toBeUndefined();
    await expect((await open(bare, (await send('GET', '/')).body))?.load()).rejects.toThrow('open the whole link');
  });

  it('writes only what changed, and deletes nothing', async () => {
    const { dir, store, project, renamed, read } = await openProject();
    const inodes = () => ['soc.json', 'build/cpu0_inst.elf'].map((path) => statSync(join(dir, path)).ino);
    const before = inodes();
    await store.save(project);
    expect(inodes()).toEqual(before);

    await store.save({ ...renamed, files: new Map([['assets/é #1.mem', Buffer.from('new')]]) });
    expect([JSON.parse(read('soc.json')).name, read('assets/é #1.mem'), read('build/cpu0_inst.elf')]).toEqual([
      'page',
      'new',
      'old',
    ]);
  });

  it('does not overwrite a design that changed on disk', async () => {
    const { dir, store, renamed, read } = await openProject();
    editDesign(dir, '"hello"', '"editor"');
    await expect(store.save(renamed)).rejects.toThrow('soc.json changed on disk');
    expect(JSON.parse(read('soc.json')).name).toBe('editor');
  });

  it('reports rebuilt firmware, a broken design and its repair, but not its own saves', async () => {
    const { dir, store, renamed, read } = await openProject();
    const [onChange, onError] = [vi.fn(), vi.fn()];
    onTestFinished(store.watch?.(onChange, onError) ?? expect.unreachable());
    await store.save(renamed);
    writeFileSync(join(dir, 'build/cpu0_inst.elf'), 'rebuilt');
    await eventually(() => expect(onChange).toHaveBeenCalledTimes(1));
    const [project, paths] = onChange.mock.calls[0];
    expect([project.document.name, paths, Buffer.from(project.files.get(paths[0])).toString()]).toEqual([
      'page',
      ['build/cpu0_inst.elf'],
      'rebuilt',
    ]);

    const good = read('soc.json');
    writeFileSync(join(dir, 'soc.json'), '{');
    await eventually(() => expect(onError.mock.lastCall?.[0].message).toContain('not valid JSON'));
    await expect(store.save({ ...project, document: { ...project.document, name: 'again' } })).rejects.toThrow(
      'changed on disk',
    );
    writeFileSync(join(dir, 'soc.json'), good);
    await eventually(() => expect(onChange).toHaveBeenCalledTimes(2));
  });
});
