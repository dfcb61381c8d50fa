// The page's headings, with the one being read set off.
import { h } from '../dom.js';
import { href } from '../router.js';

const wideScreen = matchMedia('(min-width: 62rem)');

export function outline({ page, outline: entries }, passages, signal) {
  if (!entries.length) return '';
  const links = entries.map(({ heading, depth, line }) =>
    h(`a.depth-${Math.min(depth, 4)}`, { href: href('read', page.citation, { line }) }, heading),
  );
  const list = h('nav', { ariaLabel: 'On this page' }, links);
  const node = h('details.outline', { open: wideScreen.matches }, h('summary', 'On this page'), list);
  wideScreen.addEventListener('change', () => (node.open = wideScreen.matches), { signal });
  // Closing it moves the text, so that must happen before the link scrolls.
  list.onclick = () => (node.open = wideScreen.matches);

  const byLine = new Map(passages.all.map((passage) => [parseInt(passage.dataset.lines, 10), passage]));
  const isReached = ({ line }) => byLine.get(line)?.getBoundingClientRect().top < innerHeight / 4 + 1;
  addEventListener(
    'scroll',
    () => {
      const link = links[entries.findLastIndex(isReached)];
      if (link?.ariaCurrent) return;
      list.querySelector('[aria-current]')?.removeAttribute('aria-current');
      if (!link) return;
      link.ariaCurrent = 'location';
      list.scrollTop = link.offsetTop - list.clientHeight / 2;
    },
    { passive: true, signal },
  );
  return node;
}
