// Runs a command beside a Redis Cluster of three nodes and a PostgreSQL, on free ports of the loopback address, and then
// stops them. The command gets REDIS_NODES, as JSON of [{ host, port, pid }], and POSTGRES_URL.
// On Debian: apt-get install redis-server postgresql postgresql-postgis postgresql-postgis-scripts
import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import {
  chownSync,
  existsSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

const HOST = '127.0.0.1';
const DEBIAN_POSTGRES = '/usr/lib/postgresql';

const folders = [];
const children = [];
const run = (command, args, options) =>
  execFileSync(command, args.map(String), { encoding: 'utf8', stdio: 'pipe', ...options });

function newFolder() {
  folders.push(mkdtempSync(join(tmpdir(), 'spatial3d-')));
  return folders.at(-1);
}

/** `stopSignal` is one that ends it at once. */
async function start(command, args, options, stopSignal) {
  const child = spawn(command, args.map(String), options);
  await once(child, 'spawn').catch((cause) => {
    throw new Error(`Cannot run ${command}. The top of scripts/with-servers.mjs says what to install.`, { cause });
  });
  children.push({ child, stopSignal, exited: once(child, 'exit') });
  return child;
}

function startServer(command, args, options, stopSignal) {
  const log = openSync(join(options.cwd, 'log'), 'a');
  return start(command, args, { ...options, stdio: ['ignore', log, log] }, stopSignal);
}

async function stopAll() {
  for (const { child, stopSignal } of children) child.kill(stopSignal);
  await Promise.all(children.map(({ exited }) => exited));
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
}

async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, HOST));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** Waits until the command prints the text. */
async function waitFor(text, folder, command, args) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await setTimeout(100)) {
    try {
      if (run(command, args).includes(text)) return;
    } catch {
      // The server is not listening yet.
    }
  }
  throw new Error(`${command} never said "${text}". The server's log:\n${readFileSync(join(folder, 'log'), 'utf8')}`);
}

async function startRedis(ports) {
  const nodes = [];
  for (let i = 0; i < ports.length; i += 2) {
    const [cwd, port] = [newFolder(), ports[i]];
    const cluster = ['--cluster-enabled', 'yes', '--cluster-port', ports[i + 1]];
    const args = ['--bind', HOST, '--port', port, '--save', '', ...cluster];
    const { pid } = await startServer('redis-server', args, { cwd }, 'SIGKILL');
    nodes.push({ cwd, port, pid });
  }
  const allSay = (text, ...args) =>
    Promise.all(nodes.map(({ cwd, port }) => waitFor(text, cwd, 'redis-cli', ['-h', HOST, '-p', port, ...args])));
  await allSay('PONG', 'ping');
  run('redis-cli', ['--cluster', 'create', ...nodes.map(({ port }) => `${HOST}:${port}`), '--cluster-yes'], {
    timeout: 60_000,
  });
  await allSay('cluster_state:ok', 'cluster', 'info');
  return nodes.map(({ port, pid }) => ({ host: HOST, port, pid }));
}

async function startPostgres(port) {
  // Debian keeps the server's programs off the path.
  const [version] = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES).sort((a, b) => b - a) : [];
  const program = (name) => (version ? join(DEBIAN_POSTGRES, version, 'bin', name) : name);
  const options = { cwd: newFolder() };
  // Postgres refuses to run as root.
  if (process.getuid() === 0) {
    [options.uid, options.gid] = ['-u', '-g'].map((flag) => Number(run('id', [flag, 'postgres'])));
    chownSync(options.cwd, options.uid, options.gid);
  }
  const password = randomUUID();
  writeFileSync(join(options.cwd, 'password'), password, { mode: 0o644 });
  const login = ['-U', 'postgres', '--auth=scram-sha-256', '--pwfile=password'];
  run(program('initdb'), ['-D', 'data', ...login, '--encoding=UTF8', '--locale=C', '--no-sync'], options);
  await startServer(program('postgres'), ['-D', 'data', '-h', HOST, '-p', port, '-k', '', '-F'], options, 'SIGQUIT');
  await waitFor('accepting', options.cwd, program('pg_isready'), ['-h', HOST, '-p', port]);
  return `postgres://postgres:${password}@${HOST}:${port}/postgres`;
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stopAll().then(() => process.exit(1)));
try {
  const [postgresPort, ...redisPorts] = await freePorts(7);
  const POSTGRES_URL = await startPostgres(postgresPort);
  const env = { ...process.env, POSTGRES_URL, REDIS_NODES: JSON.stringify(await startRedis(redisPorts)) };
  const [command, ...args] = process.argv.slice(2);
  const [code] = await once(await start(command, args, { env, stdio: 'inherit' }, 'SIGTERM'), 'exit');
  process.exitCode = code ?? 1;
} finally {
  await stopAll();
}
