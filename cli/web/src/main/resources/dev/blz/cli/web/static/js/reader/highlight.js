// Colours code blocks as they come into view, so that a long page opens at once.
const MAX_CHARS = 50_000;

/** Many sites do not name a block's language. It is then guessed among these, if the guess is clear. */
const GUESSES = [
  'bash',
  'c',
  'ini',
  'java',
  'javascript',
  'json',
  'python',
  'python-repl',
  'rust',
  'shell',
  'sql',
  'xml',
  'yaml',
];
const MIN_RELEVANCE = 3;
const ALIASES = { pycon: 'python-repl', python3: 'python', vue: 'xml', svelte: 'xml', json5: 'json' };

export function highlightCode(article, signal) {
  const observer = new IntersectionObserver(
    (entries) => {
      for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
        observer.unobserve(target);
        highlight(target);
      }
    },
    { rootMargin: '50%' },
  );
  article.querySelectorAll('pre > code').forEach((code) => observer.observe(code));
  signal.addEventListener('abort', () => observer.disconnect());
}

function highlight(code) {
  const text = code.textContent;
  if (text.length > MAX_CHARS) return;
  const named =
    code.className.match(/language-([\w+#-]+)/)?.[1].toLowerCase() ?? (text.startsWith('>>> ') && 'pycon');
  const language = Object.hasOwn(ALIASES, named) ? ALIASES[named] : named;
  if (!language) {
    const guess = hljs.highlightAuto(text, GUESSES);
    if (guess.relevance >= MIN_RELEVANCE) code.innerHTML = guess.value;
  } else if (hljs.getLanguage(language)) {
    code.innerHTML = hljs.highlight(text, { language, ignoreIllegals: true }).value;
  }
}
