import { resolve as resolvePath } from 'node:path';
import { Worker } from 'node:worker_threads';
import { InputError } from '../../election/input-error.ts';
import { Refusal } from './refusal.ts';
import type { Jobs, Reply } from './worker.ts';

/** Threads that are started when first needed, and replaced when they die. Jobs start in the order given. */
export class WorkerPool {
  readonly size: number;
  readonly #start: () => Worker;
  readonly #all = new Set<Worker>();
  readonly #waiting: (() => void)[] = [];
  #idle: Worker[] = [];
  #busy = 0;
  #closed = false;

  constructor(size: number, start = startWorker) {
    this.size = size;
    this.#start = start;
  }

  async run<Job extends keyof Jobs>(
    job: Job,
    input: Parameters<Jobs[Job]>[0],
  ): Promise<Awaited<ReturnType<Jobs[Job]>>> {
    if (this.#busy < this.size) this.#busy++;
    else await new Promise<void>((turn) => this.#waiting.push(turn));
    try {
      // The death may have been no fault of the job's, so it gets a second thread.
      const reply = await this.#ask({ job, input }).catch(() => this.#ask({ job, input }));
      if ('result' in reply) return reply.result as Awaited<ReturnType<Jobs[Job]>>;
      throw reply.ofInput ? new InputError(reply.fault) : new Error(reply.fault);
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#busy--;
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([...this.#all].map((worker) => worker.terminate()));
  }

  async #ask(message: unknown): Promise<Reply> {
    if (this.#closed) throw new Refusal(503, 'The desk is closing.');
    const worker = this.#idle.pop() ?? this.#hire();
    return new Promise((resolve, reject) => {
      const died = (cause: unknown): void => reject(new Error('A worker thread died.', { cause }));
      worker.once('error', died).once('exit', died);
      worker.once('message', (reply: Reply) => {
        worker.off('error', died).off('exit', died);
        this.#idle.push(worker);
        resolve(reply);
      });
      worker.postMessage(message);
    });
  }

  #hire(): Worker {
    const worker = this.#start();
    const forget = (): void => {
      this.#all.delete(worker);
      this.#idle = this.#idle.filter((other) => other !== worker);
    };
    this.#all.add(worker);
    return worker.on('error', forget).on('exit', forget);
  }
}

/** Built, the worker lies beside this module. Tests that import the source use the built worker, which starts far sooner. */
export function startWorker(): Worker {
  const here = import.meta.url;
  if (!here.endsWith('.ts')) return new Worker(new URL('desk-worker.js', here));
  return new Worker(resolvePath(process.env.NEEDLE_DIST ?? 'dist', 'cli', 'desk-worker.js'));
}
