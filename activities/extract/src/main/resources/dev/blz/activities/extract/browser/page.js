// Runs before a page's own scripts. It tells blz when the page has settled, and what it shows.
(() => {
  // A dialog would stop the page, and these two would reach the network past blz.
  window.alert = window.confirm = window.prompt = window.print = window.open = () => null;
  delete window.RTCPeerConnection;
  delete window.webkitRTCPeerConnection;

  // Short timers often bring text. A chain of them is a clock, and is not waited for.
  const LONGEST_TIMER = 2000;
  const LONGEST_CHAIN = 3;
  const timers = new Set();
  const { setTimeout, clearTimeout, fetch } = window;
  let chain = 0;
  window.setTimeout = (task, delay, ...rest) => {
    if (typeof task !== "function") return setTimeout(task, delay, ...rest);
    const place = chain + 1;
    const id = setTimeout(() => {
      timers.delete(id);
      chain = place;
      try {
        task.apply(window, rest);
      } finally {
        chain = 0;
      }
    }, delay);
    if (!(delay > LONGEST_TIMER) && place <= LONGEST_CHAIN) timers.add(id);
    return id;
  };
  window.clearTimeout = (id) => {
    timers.delete(id);
    clearTimeout(id);
  };

  let fetching = 0;
  window.fetch = (...request) => {
    fetching++;
    return fetch(...request).finally(() => fetching--);
  };
  const { send } = XMLHttpRequest.prototype;
  XMLHttpRequest.prototype.send = function (body) {
    fetching++;
    this.addEventListener("loadend", () => fetching--, { once: true });
    return send.call(this, body);
  };

  const shownChildren = (node) => {
    const slotted = node instanceof HTMLSlotElement ? node.assignedNodes() : [];
    return slotted.length ? slotted : (node.shadowRoot ?? node).childNodes;
  };

  const sizeOf = (node) => {
    let size = 1 + (node.nodeValue?.length ?? 0);
    for (const child of shownChildren(node)) size += sizeOf(child);
    return size;
  };

  // A copy with shadow trees in place, made in a document where no script runs.
  const flatten = (node, inert) => {
    const copy = inert.importNode(node, false);
    for (const child of shownChildren(node)) {
      if (child.localName !== "noscript") copy.appendChild(flatten(child, inert));
    }
    return copy;
  };

  Object.defineProperty(window, "__blz", {
    value: Object.freeze({
      state: () => ({
        loaded: document.readyState === "complete",
        waiting: timers.size + fetching > 0,
        size: sizeOf(document),
        location: location.href,
      }),
      snapshot: (limit) => {
        const inert = document.implementation.createHTMLDocument();
        const html = "<!doctype html>" + flatten(document.documentElement, inert).outerHTML;
        return { location: location.href, html: html.length > limit ? null : html };
      },
    }),
  });
})();
