import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import type { Command } from 'commander';
import { figure } from '../../election/figure.ts';
import { InputError } from '../../election/input-error.ts';
import { demonstrationFolder } from '../../server/feeds/demonstration.ts';
import { startServer } from '../../server/server.ts';
import { addImportOptions, type ImportFlags, readOptions } from '../import-options.ts';
import { type MapFlags, mapOption, mapSetupOf } from '../map-option.ts';
import { wholeNumber } from '../options.ts';
import { addPastOptions, type PastFlags, pastSetupOf } from '../past-options.ts';
import { addPublishOptions, type PublishFlags, SITE_FOLDER } from '../publish-options.ts';
import { stopSignal } from '../stop-signal.ts';
import { print, warn } from '../terminal.ts';

/** Left alone on a large machine, each thread's heap grows to four times what it needs before it is collected. */
const HEAP_GROWTH_PERCENT = 50;
const DEFAULT_PORT = 4173;

// Built, this module lies in dist/cli, beside dist/app.
const APP_FOLDER = join(fileURLToPath(import.meta.url), '..', '..', 'app');

interface Flags extends ImportFlags, MapFlags, PastFlags, PublishFlags {
  readonly host: string;
  readonly port: number;
  readonly allowHost?: readonly string[];
  readonly allowPrivateSources?: boolean;
}

export function define(command: Command): void {
  addPublishOptions(addPastOptions(addImportOptions(command)))
    .description('the dashboard and the live desk for a folder, or the demonstration without one')
    .argument('[dir]', 'a folder with an election.json, or of contests, a file, folder or zip each')
    .option('--port <number>', 'the port; 0 takes any free one', wholeNumber(0, 65535), DEFAULT_PORT)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option(
      '--allow-host <name>',
      'a name under which a proxy reaches the server; may be repeated',
      (name, earlier: string[] = []) => [...earlier, name],
    )
    .option('--allow-private-sources', 'let sources set on the page reach this machine and private networks')
    .addOption(mapOption("for the races' maps"))
    .addHelpText('after', '\nExample:\n  runoff-needle serve results/ --port 8080')
    .action(run);
}

async function run(dir: string | undefined, flags: Flags): Promise<void> {
  const { host, port } = flags;
  // Node reads an empty host as every address, so an unset shell variable would open the server to the network.
  if (host.trim() === '') throw new InputError('--host is empty; give an address such as 127.0.0.1');
  const fileFlag = (['past', 'map'] as const).find((flag) => flags[flag] !== undefined);
  if (dir === undefined && fileFlag) {
    throw new InputError(
      `--${fileFlag} needs a folder of races, as in "serve DIR --${fileFlag} FILE"; without one, only the simulated demonstration is served`,
    );
  }
  if (!existsSync(join(APP_FOLDER, 'index.html'))) {
    throw new InputError(`${APP_FOLDER}: the dashboard is not built; run "npm run build"`);
  }
  setFlagsFromString(`--heap-growing-percent=${HEAP_GROWTH_PERCENT}`);
  const reading = await readOptions(flags);
  const demonstration = dir === undefined ? await demonstrationFolder() : undefined;
  try {
    const { url, desk, access, close } = await startServer({
      dir: dir ?? demonstration!.dir,
      demonstration: dir === undefined,
      reading,
      past: pastSetupOf(flags),
      map: mapSetupOf(flags),
      host,
      port,
      allowedHosts: flags.allowHost,
      allowPrivateSources: flags.allowPrivateSources,
      token: process.env.NEEDLE_TOKEN,
      appFolder: APP_FOLDER,
      siteFolder: SITE_FOLDER,
      out: flags.out,
      baseUrl: flags.baseUrl,
      replays: flags.replays,
    });
    const stopping = stopSignal();
    for (const alert of desk.alerts) warn(`warning: ${alert}`);
    const races = new Set([...desk.ids(), ...(await desk.library.list()).races.map(({ id }) => id)]).size;
    const held = `${figure(races)} ${races === 1 ? 'race' : 'races'} from ${dir}`;
    const signInPath = races > 0 ? access.signInPath : access.signInPath.replace('page=desk', 'page=start');
    await print(
      `Serving ${dir === undefined ? 'the demonstration' : held} at ${url}`,
      ...(access.generated ? [`Sign in to the desk: ${url}${signInPath}`] : []),
    );
    await stopping;
    await close();
  } finally {
    await demonstration?.remove();
  }
}
