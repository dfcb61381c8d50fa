// The first view: a card for each source.
import { get } from '../api.js';
import { badge, h } from '../dom.js';
import { age, capitalize, count, versionBeside } from '../format.js';
import { poll } from '../poll.js';
import { href } from '../router.js';
import { focusSearchBox } from '../search-box.js';

const REFRESH_MILLIS = 2000;
const KEYS = {
  '/': 'Search',
  '↑ ↓': 'Choose a result',
  'j k': 'Step through a page',
  c: 'Copy the citation',
};

export async function libraryView(route, signal) {
  const load = () => get('sources', {}, signal);
  const sources = await load();
  const node = h('div.column.wide', content(sources));
  poll(REFRESH_MILLIS, sources, load, (now) => node.replaceChildren(...content(now)), signal);
  return { title: 'Library', node, scope: '', shown: focusSearchBox };
}

function content(sources) {
  if (!sources.length) {
    return [
      h('h1', 'Your library is empty'),
      h('p.lead', 'Add a docs site, a repository, a package or a folder, and search it from here.'),
      h('a.button.primary', { href: href('add') }, 'Add a source'),
    ];
  }
  const pages = sources.reduce((sum, source) => sum + source.pages, 0);
  return [
    h('h1', 'Library'),
    h('p.lead', `${count(pages, 'page')} from ${count(sources.length, 'source')}, on your disk.`),
    h('div.cards', sources.map(card)),
    h(
      'p.keys',
      Object.entries(KEYS).map(([key, action]) => h('span', h('kbd', key), action)),
    ),
  ];
}

function card(source) {
  const { alias, version, name, description, url, pages, fetchedAt, jobId } = source;
  return h(
    'a.card',
    { href: jobId ? href('job', jobId) : href('source', alias) },
    h('h2', alias, h('small', versionBeside(alias, version))),
    h('p.about', description ?? name ?? url),
    h('p.facts', h('span', count(pages, 'page'), fetchedAt && ` · ${age(fetchedAt)}`), health(source)),
  );
}

function health({ jobId, state, status, complete, revision }) {
  if (jobId) return badge(revision && complete ? 'Updating' : capitalize(state), 'busy');
  if (status === 'error') return badge('Damaged', 'bad');
  if (!complete) return badge('Incomplete', 'warning');
  return status === 'stale' ? badge('Stale', 'warning') : badge('Complete', 'good');
}
