// Lets the reader cite any passage: by its button in the margin, by selecting text, or by key.
import { h, onKeys, toast } from '../dom.js';
import { href } from '../router.js';
import { linesOf } from './passages.js';

/** Returns the `bar` that names the citation, and a function to `show` some ranges as cited. */
export function citeFrom(page, article, passages, signal) {
  const link = h('a');
  const bar = h(
    'div.citation-bar',
    link,
    h('button.button', { onclick: copy, title: 'Copy the citation (c)' }, 'Copy'),
  );
  const button = h(
    'button.cite',
    { hidden: true, tabIndex: -1, title: 'Copy a citation of this passage', ariaLabel: 'Cite' },
    '#',
  );
  let cited = [];
  let hovered;

  function show(ranges) {
    cited = ranges;
    passages.mark(ranges);
    name(ranges.length ? ranges : [page.lines]);
  }

  function name(ranges) {
    link.textContent = `${page.alias}@${page.revision}:${ranges.map(({ first, last }) => `${first}-${last}`)}`;
    link.href = href('read', link.textContent);
  }

  function cite(range) {
    show([range]);
    history.replaceState(history.state, '', link.href);
  }

  function copy() {
    navigator.clipboard.writeText(link.textContent).then(
      () => toast(`Copied ${link.textContent}`),
      () => toast('The browser does not allow copying.'),
    );
  }

  /** Moves the citation to a neighbouring passage, or else to the first one on the screen. */
  function step(by) {
    const below = (passage) => passage.getBoundingClientRect().bottom > article.offsetTop;
    const present = cited.length && passages.at(by > 0 ? cited.at(-1).last : cited[0].first);
    const onScreen = present && below(present) && present.getBoundingClientRect().top < innerHeight;
    const next = onScreen ? passages.all[passages.all.indexOf(present) + by] : passages.all.find(below);
    if (!next) return;
    cite(linesOf(next));
    next.scrollIntoView({ block: 'nearest' });
  }

  /** A heading stands for its whole section. */
  function rangeOf(passage) {
    if (!passage.matches('h1, h2, h3, h4, h5, h6')) return linesOf(passage);
    const { first } = linesOf(passage);
    const depth = page.outline.find(({ line }) => line === first)?.depth ?? 1;
    const end = page.outline.find((entry) => entry.line > first && entry.depth <= depth)?.line ?? Infinity;
    return { first, last: linesOf(passages.all.findLast((other) => linesOf(other).first < end)).last };
  }

  article.append(button);
  article.onpointerover = ({ target }) => {
    hovered = target.closest('[data-lines]:not(span)') ?? hovered;
    if (!hovered) return;
    button.hidden = false;
    button.style.top = `${hovered.getBoundingClientRect().top - article.getBoundingClientRect().top}px`;
  };
  button.onclick = () => {
    cite(rangeOf(hovered));
    copy();
  };
  document.addEventListener(
    'selectionchange',
    () => {
      const selected = selectedLines(article);
      name(selected ? [selected] : cited.length ? cited : [page.lines]);
    },
    { signal },
  );
  onKeys({ j: () => step(1), k: () => step(-1), c: copy }, signal);
  return { bar, show };
}

function selectedLines(article) {
  const selection = getSelection();
  if (selection.isCollapsed || !article.contains(selection.anchorNode)) return null;
  const range = selection.getRangeAt(0);
  const touched = [...article.querySelectorAll('[data-lines]:not(:has([data-lines]))')].filter((part) =>
    range.intersectsNode(part),
  );
  // A triple click ends the selection at the very start of the next passage.
  if (touched.length > 1 && range.endOffset === 0 && touched.at(-1).contains(range.endContainer))
    touched.pop();
  return touched.length ? { first: linesOf(touched[0]).first, last: linesOf(touched.at(-1)).last } : null;
}
