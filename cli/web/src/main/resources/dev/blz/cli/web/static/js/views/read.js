// A page of documentation, with the cited lines marked.
import { get } from '../api.js';
import { h, notice, prose, webLink } from '../dom.js';
import { versionBeside } from '../format.js';
import { citeFrom } from '../reader/citing.js';
import { highlightCode } from '../reader/highlight.js';
import { outline } from '../reader/outline.js';
import { Passages } from '../reader/passages.js';
import { href } from '../router.js';

export async function readView(route, signal) {
  const page = await get('page', { citation: route.subject, source: route.parameters.source ?? '' }, signal);
  const title = h('h1', page.page.title);
  title.dataset.lines = `${page.lines.first}-${page.lines.first}`;
  const article = h('article', crumbs(page), title, notices(page), prose(page.html), neighbours(page));
  const passages = new Passages(article);
  const citing = citeFrom(page, article, passages, signal);
  const node = h('div.reader', outline(page, passages, signal), article, citing.bar);

  const reveal = ({ parameters: { anchor, line } }, cited) => {
    citing.show(cited);
    const target = Object.hasOwn(page.anchors, anchor)
      ? page.anchors[anchor]
      : Number(line) || cited[0]?.first;
    passages.scrollTo(target ?? page.lines.first, cited.length > 0);
  };
  return {
    title: page.page.title,
    node,
    shown() {
      reveal(route, page.cited);
      highlightCode(article, signal);
    },
    follow(next) {
      const samePage = next.view === 'read' && next.subject === page.page.citation;
      if (samePage) reveal(next, []);
      return samePage;
    },
  };
}

const crumbs = ({ alias, version, page }) =>
  h('p.crumbs', h('a', { href: href('source', alias) }, alias, ` ${versionBeside(alias, version)}`.trimEnd()), webLink(page.url));

const notices = ({ alias, revision, currentRevision, page, rest, warnings }) => [
  revision !== currentRevision &&
    notice(
      `This is revision ${revision}, as it was cited. `,
      h('a', { href: href('read', page.url, { source: alias }) }, 'Read the current page'),
    ),
  rest &&
    notice('The citation goes on beyond this page. ', h('a', { href: href('read', rest) }, 'Read the rest')),
  warnings.map((warning) => notice(warning)),
];

function neighbours({ previous, next }) {
  const link = (page, label) =>
    page &&
    h(`a.${label.toLowerCase()}`, { href: href('read', page.citation) }, h('small', label), page.title);
  return h('nav.neighbours', { ariaLabel: 'Pages' }, link(previous, 'Previous'), link(next, 'Next'));
}
