// What a revision changed, page by page.
import { get } from '../api.js';
import { badge, h } from '../dom.js';
import { count, number } from '../format.js';
import { href } from '../router.js';

const MAX_OPEN_PAGES = 10;
const LINE_CLASSES = { '+': 'ins', '-': 'del', '@': 'span.hunk' };

export async function changesView({ subject, parameters: { revision = '' } }, signal) {
  const { alias, from, to, added, modified, removed, unchanged } = await get(
    'diff',
    { alias: subject, revision },
    signal,
  );
  const summary = from
    ? `From revision ${from} to ${to}: ${count(modified.length, 'page')} modified, ${number(added.length)} new, ` +
      `${number(removed.length)} removed and ${number(unchanged)} unchanged.`
    : `Revision ${to} has ${count(unchanged, 'page')}, and there is no earlier one to compare it with.`;
  const node = h(
    'div.column',
    h('p.crumbs', h('a', { href: href('source', alias) }, alias)),
    h('h1', 'What changed'),
    h('p.lead', summary),
    modified.map((page, at) => change(page, badge('Modified', 'warning'), at < MAX_OPEN_PAGES)),
    added.map((page) => change(page, badge('New', 'good'), false)),
    removed.map((page) => change(page, badge('Removed', 'bad'), false)),
  );
  return { title: `Changes to ${alias}`, node, scope: alias };
}

/** A page's lines are built only when it is opened, since a sync may change thousands of pages. */
function change({ title, url, citation, diff }, kind, open) {
  const lines = h('pre.diff');
  const ontoggle = () => lines.replaceChildren(h('code', diff.split('\n').slice(2).map(line)));
  return h(
    'details.change',
    { open, ontoggle },
    h('summary', kind, h('strong', { title: url }, title), h('a', { href: href('read', citation) }, 'Read')),
    lines,
  );
}

const line = (text) => h(LINE_CLASSES[text[0]] ?? 'span', text);
