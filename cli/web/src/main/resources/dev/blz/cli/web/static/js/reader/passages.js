// The parts of a page that know their lines. A range is `{ first, last }`, with both ends included.
import { h } from '../dom.js';

export function linesOf(element) {
  const [first, last] = element.dataset.lines.split('-').map(Number);
  return { first, last };
}

const overlap = (one, other) => one.first <= other.last && other.first <= one.last;

export class Passages {
  /** The paragraphs, headings, table rows and code blocks, in line order. */
  all;
  #article;

  constructor(article) {
    this.#article = article;
    this.all = [...article.querySelectorAll('[data-lines]:not(span)')];
  }

  /** The passage that holds a line, or else the next one. */
  at(line) {
    return this.all.find((passage) => linesOf(passage).last >= line) ?? this.all.at(-1);
  }

  /** Marks these lines and no others. */
  mark(ranges) {
    this.#article.querySelectorAll('.cited').forEach((element) => element.classList.remove('cited'));
    this.#article.querySelectorAll('.cited-code').forEach((element) => element.remove());
    for (const passage of this.all) {
      const lines = linesOf(passage);
      for (const range of ranges.filter((cited) => overlap(cited, lines))) {
        if (range.first <= lines.first && range.last >= lines.last) passage.classList.add('cited');
        else if (passage.matches('pre')) markCode(passage, range);
        else markWrappedLines(passage, range);
      }
    }
  }

  /** With `context`, some of the text above the line stays in view. */
  scrollTo(line, context) {
    const passage = this.at(line);
    if (passage === this.all[0]) return scrollTo(0, 0);
    const target = passage.querySelector('.cited, .cited-code') ?? passage;
    target.scrollIntoView();
    const { top } = target.getBoundingClientRect();
    if (context && top < innerHeight / 4) scrollBy(0, top - innerHeight / 4);
  }
}

function markWrappedLines(paragraph, range) {
  const spans = [...paragraph.querySelectorAll('[data-lines]')].filter((span) =>
    overlap(range, linesOf(span)),
  );
  (spans.length ? spans : [paragraph]).forEach((element) => element.classList.add('cited'));
}

/** A band behind the code marks its lines, since the highlighter's elements cross line ends. */
function markCode(block, range) {
  const start = Number(block.dataset.codeLine);
  const length = block.textContent.split('\n').length - 1;
  const from = Math.max(range.first - start, 0);
  const to = Math.min(range.last - start + 1, length);
  const band = block.appendChild(h('span.cited-code'));
  band.style.setProperty('--from', from);
  band.style.setProperty('--count', Math.max(0, to - from));
}
