import { existsSync } from 'node:fs';
import { mkdir, open, readdir, readFile, realpath, rename, rm, rmdir, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../../election/input-error.ts';
import type { Election } from '../../formats/election.ts';
import { deskFolder } from '../desk/journal-format.ts';
import { Turns } from '../desk/turns.ts';
import { fileFault } from '../file-fault.ts';
import { chamberAt, digest, INDEX_JSON, INDEX_PAGE, MANIFEST, raceAt } from './paths.ts';

const UNFINISHED = '.publishing-';
const ABANDONED_AFTER_MS = 60_000;

let writes = 0;

/** The files that go when their race or their chamber does. */
const isRemovable = (path: string): boolean => (raceAt(path) ?? chamberAt(path)) !== undefined;

/** The folder that election.json names, if it names one. */
export function outOf(dir: string, election: Election | undefined): string | undefined {
  return election?.out === undefined ? undefined : resolve(dir, election.out);
}

/** The folder that a web server carries. A reader gets a file whole, as it was or as it is. */
export class OutFolder {
  readonly root: string;
  /** How many files were written or removed. */
  changes = 0;
  /** The races' and chambers' files that were written here. A costly one has the key it was made from, and its own digest. */
  readonly #owned: Map<string, string>;
  readonly #seconds = new Map<string, number>();
  readonly #turns = new Turns();
  #isListed = false;

  private constructor(root: string, owned: Map<string, string>) {
    this.root = root;
    this.#owned = owned;
  }

  /** Refuses a folder that would expose the desk in `dir`, or that has someone else's home page. */
  static async open(root: string, dir: string): Promise<OutFolder> {
    if (root.trim() === '') throw new InputError('--out is empty; give a folder such as site/');
    const [out, desk, journal] = await Promise.all([root, dir, deskFolder(dir)].map(realPlace));
    if (holds(out!, desk!) || holds(out!, journal!) || holds(journal!, out!)) {
      throw new InputError(`${root}: readers would get the desk's journal; publish to a folder of its own`);
    }
    const has = (path: string): boolean => existsSync(join(root, path));
    if (has(INDEX_PAGE) && !has(MANIFEST) && !has(INDEX_JSON)) {
      throw new InputError(`${root}: another site's ${INDEX_PAGE} is there; publish to a folder of its own`);
    }
    await clearAbandoned(root);
    const listed = await readFile(join(root, MANIFEST), 'utf8')
      .then((text) => Object.entries<string>(JSON.parse(text)))
      .catch(() => []);
    return new OutFolder(root, new Map(listed.filter(([path]) => isRemovable(path))));
  }

  owned(): string[] {
    return [...this.#owned.keys()];
  }

  read(path: string): Promise<Buffer | undefined> {
    return readFile(join(this.root, path)).catch(() => undefined);
  }

  /** Whether the file is there as it was written under this key. */
  async isMadeFrom(path: string, key: string): Promise<boolean> {
    const bytes = await this.read(path);
    return bytes !== undefined && this.#owned.get(path) === `${key} ${digest(bytes)}`;
  }

  write(path: string, content: string | Uint8Array, key?: string): Promise<void> {
    return this.#turns.take(path, async () => {
      const entry = key === undefined ? '' : `${key} ${digest(content)}`;
      // Listed first, so that a crash leaves no file that a later run would take for a stranger's.
      if (isRemovable(path) && this.#owned.get(path) !== entry) {
        this.#owned.set(path, entry);
        this.#isListed = false;
      }
      await this.#list();
      if (await this.#replace(path, Buffer.from(content))) this.changes++;
    });
  }

  /** Leaves alone what the publisher did not write. */
  remove(path: string): Promise<void> {
    return this.#turns.take(path, async () => {
      if (!this.#owned.has(path)) return;
      const file = join(this.root, path);
      await rm(file, { force: true }).catch((error: unknown) => Promise.reject(fileFault(file, error)));
      this.changes++;
      this.#owned.delete(path);
      this.#isListed = false;
      await this.#list();
    });
  }

  /** Removes a race's or a chamber's files, and its page's folder if that leaves it empty. */
  async removeAll(paths: { readonly page: string }): Promise<void> {
    for (const path of Object.values(paths)) await this.remove(path);
    await rmdir(join(this.root, dirname(paths.page))).catch(() => undefined);
  }

  #list(): Promise<void> {
    return this.#turns.take(MANIFEST, async () => {
      if (this.#isListed) return;
      this.#isListed = true;
      const entries = this.owned()
        .sort()
        .map((path) => [path, this.#owned.get(path)]);
      try {
        await this.#replace(MANIFEST, Buffer.from(JSON.stringify(Object.fromEntries(entries))));
      } catch (error) {
        this.#isListed = false;
        throw error;
      }
    });
  }

  async #replace(path: string, bytes: Buffer): Promise<boolean> {
    const file = join(this.root, path);
    const before = await stat(file).catch(() => undefined);
    if (before?.size === bytes.length && (await this.read(path))?.equals(bytes)) return false;
    // Web servers make an ETag of the length and the second, so no two versions may share a second.
    const last = Math.max(Math.floor((before?.mtimeMs ?? 0) / 1000), this.#seconds.get(path) ?? 0);
    const second = Math.max(Math.floor(Date.now() / 1000), last + 1);
    const unfinished = join(this.root, `${UNFINISHED}${process.pid}-${writes++}`);
    try {
      await mkdir(dirname(file), { recursive: true });
      const handle = await open(unfinished, 'w');
      try {
        await handle.writeFile(bytes);
        await handle.utimes(second, second);
      } finally {
        await handle.close();
      }
      await rename(unfinished, file);
    } catch (error) {
      await rm(unfinished, { force: true }).catch(() => undefined);
      throw fileFault(file, error);
    }
    this.#seconds.set(path, second);
    return true;
  }
}

/** Where a path leads, through links, even if its last parts are yet to be made. */
async function realPlace(path: string): Promise<string> {
  const full = resolve(path);
  return realpath(full).catch(async () =>
    dirname(full) === full ? full : join(await realPlace(dirname(full)), basename(full)),
  );
}

function holds(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

async function clearAbandoned(root: string): Promise<void> {
  for (const name of await readdir(root).catch(() => [])) {
    if (!name.startsWith(UNFINISHED)) continue;
    const changed = (await stat(join(root, name)).catch(() => undefined))?.ctimeMs ?? Infinity;
    if (Date.now() - changed > ABANDONED_AFTER_MS) await rm(join(root, name)).catch(() => undefined);
  }
}
