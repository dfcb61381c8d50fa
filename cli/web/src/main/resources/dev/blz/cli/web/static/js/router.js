// Shows the view that the address names. A route is `#/VIEW/SUBJECT?PARAMETERS`.
//
// A view is a function of a route and of a signal that aborts when the user leaves. It returns
// `{ title, node }`, and may add the `scope` to search, a function `shown` to call once the node is
// on the screen, and a function `follow` that takes over a later route and then returns true.
import { h, problemNotice } from './dom.js';
import { setScope } from './search-box.js';

const main = document.querySelector('main');
const scrollPositions = new Map();
let views;
let current;
let loading;

export function startRouter(table) {
  views = table;
  history.scrollRestoration = 'manual';
  addEventListener('scroll', () => scrollPositions.set(history.state?.entry, scrollY), { passive: true });
  addEventListener('hashchange', show);
  // A link to the present address changes no hash, but should still lead back to its place.
  addEventListener('click', ({ target }) => {
    if (target.closest('a')?.href === location.href) go(location.href, { replace: true });
  });
  show();
}

export function href(view, subject = '', parameters = {}) {
  const query = String(new URLSearchParams(Object.entries(parameters).filter(([, value]) => value)));
  const path = encodeURI(subject).replace(/[?#]/g, encodeURIComponent);
  return `#/${view}${path && `/${path}`}${query && `?${query}`}`;
}

export function currentRoute() {
  const [, view, subject = '', query] = location.hash.match(/^#?\/?([^/?]*)(?:\/([^?]*))?\??(.*)/);
  return { view, subject: decode(subject), parameters: Object.fromEntries(new URLSearchParams(query)) };
}

const decode = (text) => new URLSearchParams(`text=${text.replace(/[+&]/g, encodeURIComponent)}`).get('text');

/** Shows a route. With `replace`, the Back button skips the present one. */
export function go(address, { replace = false } = {}) {
  history[replace ? 'replaceState' : 'pushState'](null, '', address);
  return show();
}

async function show() {
  const route = currentRoute();
  const position = history.state ? scrollPositions.get(history.state.entry) : undefined;
  if (!history.state) history.replaceState({ entry: Math.random() }, '');
  loading?.abort();
  if (!current?.follow?.(route) && !(await replaceView(route))) return;
  main.ariaBusy = 'false';
  if (position !== undefined) scrollTo(0, position);
}

/** The old view stays until the new one has loaded. Returns false if the user has moved on. */
async function replaceView(route) {
  const visit = (loading = new AbortController());
  main.ariaBusy = 'true';
  const view = await load(route, visit.signal);
  if (visit.signal.aborted) return false;
  current?.visit.abort();
  current = { ...view, visit };
  loading = null;
  main.replaceChildren(view.node);
  document.title = `${view.title} · blz`;
  setScope(route, view.scope);
  if (route.view !== 'search') main.focus({ preventScroll: true });
  scrollTo(0, 0);
  view.shown?.();
  return true;
}

async function load(route, signal) {
  try {
    if (!Object.hasOwn(views, route.view)) throw new Error('There is nothing at this address.');
    return await views[route.view](route, signal);
  } catch (error) {
    const back = h('a', { href: href('') }, 'Back to the library');
    return { title: 'Error', node: h('div.column', problemNotice(error), h('p', back)) };
  }
}
