import { spawn } from 'node:child_process';

/** Runs what `npm run playground` runs, on a free port, once for all the checks. */
export default function startServer(project) {
  const server = spawn(process.execPath, ['examples/playground/serve.mjs'], {
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  process.once('exit', () => server.kill());
  return new Promise((resolve, reject) => {
    server.stdout.once('data', (line) => {
      project.provide('url', /http\S+/.exec(line)[0]);
      resolve(() => void server.kill());
    });
    server.once('exit', (code) => reject(new Error(`The playground's server ended with code ${code}.`)));
  });
}
