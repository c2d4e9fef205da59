import type { LiveUpdate, Replayer, Session, WaveQuery, WaveRow } from '@socsmith/runtime';
import { proxy, type Remote, wrap } from 'comlink';

/** The page's end of the two workers: one runs the machine, the other replays it for dense signals. */
export class Simulator {
  private readonly workers: readonly [Worker, Worker] = [
    new Worker(new URL('./session-worker.ts', import.meta.url), { type: 'module', name: 'simulator' }),
    new Worker(new URL('./replay-worker.ts', import.meta.url), { type: 'module', name: 'replay' }),
  ];
  private readonly session: Promise<Remote<Session>>;
  private readonly replayer: Remote<Replayer> = wrap<Replayer>(this.workers[1]);
  /** A dead worker never answers, so the calls that wait for it are rejected from here. */
  private readonly waiting: Set<(error: Error) => void> = new Set();

  constructor(onUpdate: (update: LiveUpdate) => void, onCrash: (reason: string) => void) {
    this.session = new (wrap<typeof Session>(this.workers[0]))(proxy(onUpdate));
    for (const worker of this.workers) {
      worker.addEventListener('error', ({ message }) => {
        this.stop();
        onCrash(message || 'Its code could not be loaded.');
      });
    }
  }

  stop(): void {
    for (const worker of this.workers) worker.terminate();
    for (const reject of this.waiting) reject(new Error('The simulator stopped.'));
  }

  call<T>(action: (session: Remote<Session>) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      this.session
        .then(action)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  waveform(query: WaveQuery, dense: boolean): Promise<WaveRow[]> {
    return this.call(async (session) =>
      dense ? this.replayer.waveform(await session.replayJob(query.from, query.to), query) : session.waveform(query),
    );
  }
}
