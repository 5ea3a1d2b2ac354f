import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, install } from './setup.js';

install();
build('build:product');

const command = resolve(process.env.NEEDLE_DIST ?? 'dist', 'cli.js');
// npm moves to the package's folder, but DIR is relative to where the user typed it.
process.chdir(process.env.INIT_CWD ?? '.');
process.argv.splice(2, 0, 'serve');
await import(pathToFileURL(command).href);
