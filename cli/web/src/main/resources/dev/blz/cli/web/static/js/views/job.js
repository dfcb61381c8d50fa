// A job, live: its plan while it awaits approval, then its progress and its outcome.
import { get, post } from '../api.js';
import { actionButton, badge, h, notice, problemNotice, webLink } from '../dom.js';
import { capitalize, JOB_STATUS, number } from '../format.js';
import { poll } from '../poll.js';
import { href } from '../router.js';
import { planForm } from './plan.js';
import { failures } from './source.js';

const REFRESH_MILLIS = 400;
const VERBS = { crawl: 'Add', sync: 'Sync', embed: 'Embed' };

export async function jobView({ subject }, signal) {
  const job = await get('job', { id: subject }, signal);
  const errors = h('div');
  const parts = [heading, notices, plan, progress, actions, outcome];
  const node = h(
    'div.column',
    parts.map(() => h('div')),
    errors,
  );
  const show = (now) => parts.forEach((part, at) => update(node.children[at], h('div', part(now, errors))));
  show(job);
  poll(REFRESH_MILLIS, job, () => get('job', { id: job.jobId }, signal), show, signal);
  return { title: titleOf(job), node };
}

/** Opens a job's workflow in Temporal's web UI, which may have to start first. */
export function workflowView({ subject }) {
  const node = h('div.column', h('p.empty', 'Opening Temporal’s web UI…'));
  post('job/workflow', { id: subject }).then(
    ({ uiUrl }) => location.replace(uiUrl),
    (error) => node.replaceChildren(problemNotice(error)),
  );
  return { title: 'Temporal', node };
}

/** Replaces a part only if it has changed, so that a button does not vanish under the pointer. */
function update(old, fresh) {
  const html = fresh.innerHTML;
  if (old.rendered === html) return;
  const focused = old.contains(document.activeElement) && document.activeElement.id;
  old.replaceWith(Object.assign(fresh, { rendered: html }));
  if (focused) document.getElementById(focused)?.focus();
}

const titleOf = ({ kind, alias }) => `${VERBS[kind] ?? capitalize(kind)} ${alias}`;

const heading = (job) => [
  h('h1', titleOf(job), ' ', job.stalled ? badge('Stopped', 'warning') : badge(...JOB_STATUS[job.status])),
  h('p.lead', webLink(job.url)),
];

const notices = ({ failure, reason, stalled, status }) => [
  failure ? problemNotice(failure) : reason && notice(capitalize(reason)),
  stalled && notice('The worker was stopped, so this job stands still until you resume it.'),
  status === 'discovering' && h('progress', { ariaLabel: 'Planning' }),
];

const plan = (job, errors) => job.status === 'awaiting_approval' && job.plan && planForm(job, errors);

function progress({ status, progress: pages, sync, embedding }) {
  if (status === 'discovering' || status === 'awaiting_approval') return '';
  if (['failed', 'cancelled'].includes(status) && !pages.pagesCrawled) return '';
  const figures = sync
    ? {
        New: sync.changes.new.length,
        Modified: sync.changes.modified.length,
        Removed: sync.changes.removed.length,
        Unchanged: sync.changes.unchanged,
      }
    : {
        Found: pages.pagesDiscovered,
        Fetched: pages.pagesCrawled,
        Searchable: pages.pagesIndexed,
        Failed: pages.pagesFailed,
      };
  return [
    h('progress', { max: 100, value: pages.percentComplete, ariaLabel: 'Progress' }),
    h(
      'dl.figures',
      Object.entries(figures).map(([name, value]) => h('div', h('dt', name), h('dd', number(value)))),
    ),
    embedding &&
      h(
        'p',
        `${number(embedding.chunksDone)} of ${number(embedding.chunksTotal)} passages can be searched by meaning.`,
      ),
  ];
}

function actions({ jobId: id, alias, status, stalled, canResume, searchable, sync, uiUrl }, errors) {
  const steer = (label) =>
    actionButton('button.button', label, errors, () => post(`job/${label.toLowerCase()}`, { id }));
  const running = ['discovering', 'pending', 'crawling'].includes(status);
  const resumable = stalled || status === 'paused' || (canResume && ['failed', 'cancelled'].includes(status));
  const changed =
    sync && sync.changes.new.length + sync.changes.modified.length + sync.changes.removed.length > 0;
  return h(
    'div.actions',
    (searchable || sync) && h('a.button.primary', { href: href('source', alias) }, `Open ${alias}`),
    changed &&
      sync.mode !== 'check' &&
      h('a.button', { href: href('changes', alias, { revision: sync.revision }) }, 'See what changed'),
    resumable && steer('Resume'),
    running && !stalled && steer('Pause'),
    (running || status === 'paused') && steer('Cancel'),
    uiUrl && h('a.aside', { href: href('workflow', id), target: '_blank' }, 'Its workflow in Temporal ↗'),
  );
}

const outcome = ({ warnings, errors, sync }) => [
  sync?.recommendation && notice(sync.recommendation),
  warnings.map((warning) => notice(warning)),
  failures(errors),
];
