// The table that every benchmark prints, and the rows that the command line asks for.
import { cpus } from 'node:os';

export const wanted = new RegExp(process.argv[2] ?? '');

export const figure = (value) =>
  value >= 100 ? Math.round(value).toLocaleString('en') : value.toPrecision(value >= 10 ? 3 : 2);

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function printHeading() {
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
  console.log(
    '| Workload | Beside | spatial3d | Peer | Ratio | Target | Answers agree |\n|---|---|--:|--:|--:|--:|--:|',
  );
}

export function report(name, beside, [ours, theirs], unit, target, agreement = '') {
  const ratio = theirs / ours;
  const verdict = target ? `${figure(target)}×${ratio < target ? ' missed' : ''}` : '';
  console.log(
    `| ${name} | ${beside} | ${figure(ours)} ${unit} | ${figure(theirs)} ${unit} | ${figure(ratio)}× | ${verdict} | ${agreement} |`,
  );
}

/** Says how many answers agreed, and fails the run if that is under the share. */
export function tally(agreed, count, share = 1) {
  if (agreed < share * count) process.exitCode = 1;
  return `${agreed} of ${count}${agreed < share * count ? ' TOO FEW' : ''}`;
}
