// Words numbers, times and states.
const UNITS = [
  ['year', 31_536_000],
  ['month', 2_592_000],
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
];

export const number = (value) => value.toLocaleString('en');

export const count = (value, noun) => `${number(value)} ${noun}${value === 1 ? '' : 's'}`;

export function duration(seconds) {
  const [unit, size] = UNITS.find(([, size]) => seconds >= size) ?? ['second', 1];
  return count(Math.max(1, Math.round(seconds / size)), unit);
}

export function age(time) {
  const seconds = (Date.now() - Date.parse(time)) / 1000;
  return seconds < 60 ? 'just now' : `${duration(seconds)} ago`;
}

export const capitalize = (text) => text[0].toUpperCase() + text.slice(1);

/** The label and the tone of a job's badge. */
export const JOB_STATUS = {
  discovering: ['Planning', 'busy'],
  awaiting_approval: ['Needs approval', 'warning'],
  pending: ['Queued', 'plain'],
  crawling: ['Running', 'busy'],
  paused: ['Paused', 'warning'],
  completed: ['Done', 'good'],
  failed: ['Failed', 'bad'],
  cancelled: ['Cancelled', 'plain'],
};

/** A source's version, unless its alias ends in it. */
export const versionBeside = (alias, version) => (version && !alias.endsWith(`-${version}`) ? version : '');
