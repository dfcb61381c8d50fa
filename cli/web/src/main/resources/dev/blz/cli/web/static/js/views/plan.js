// The form in which a crawl's plan is reviewed, changed and approved.
import { post } from '../api.js';
import { actionButton, field, h, notice, problemNotice } from '../dom.js';
import { count, duration, number } from '../format.js';

export function planForm({ jobId: id, plan }, errors) {
  const include = h('input', { placeholder: '/docs/*' });
  const exclude = h('input', { placeholder: '/blog/*' });
  const limit = h('input', { type: 'number', min: 1, defaultValue: plan.limit });
  const globs = (input) => input.value.split(/[\s,]+/).filter(Boolean);
  const edits = () => ({
    include: globs(include),
    exclude: globs(exclude),
    limit: limit.valueAsNumber || null,
  });

  /** A box sends its change at once, and is ticked only by the plan that comes back. */
  const checkbox = (name, checked, change) =>
    h('input', {
      type: 'checkbox',
      id: `plan-${name}`,
      defaultChecked: checked,
      onclick(event) {
        event.preventDefault();
        post('job/customize', { id }, change(!checked)).catch((error) =>
          errors.replaceChildren(problemNotice(error)),
        );
      },
    });
  const group = ({ id: name, label, count: pages, kept, examples }) =>
    choice(
      checkbox(name, kept, (on) => ({ groups: { [name]: on } })),
      label,
      examples.map(pathOf).join(', '),
      pages,
    );
  const { offer } = plan;

  return h(
    'form',
    h('h2', 'The plan'),
    h('p', estimate(plan), plan.scope && ` It takes ${plan.scope}`),
    h(
      'ul.rows',
      plan.groups.map(group),
      offer &&
        choice(
          checkbox('offer', offer.taken, (expand) => ({ expand })),
          'pages that llms.txt leaves out',
          offer.reason,
          offer.pages,
        ),
    ),
    plan.notes.map((note) => notice(note)),
    plan.extractor &&
      h(
        'details.options',
        h('summary', 'Choose by path, or set a limit'),
        h(
          'div.fields',
          field('Take only', include),
          field('Leave out', exclude),
          field('At most this many pages', limit),
        ),
        actionButton('button.button', 'Update the plan', errors, () =>
          post('job/customize', { id }, edits()),
        ),
      ),
    h(
      'div.actions',
      actionButton('button.button.primary', 'Approve', errors, () => post('job/approve', { id }, edits())),
      actionButton('button.button', 'Decline', errors, () => post('job/decline', { id })),
    ),
  );
}

const choice = (checkbox, label, detail, pages) =>
  h(
    'li',
    h('label.choice', checkbox, h('span', h('strong', label), h('small', detail))),
    h('span.aside', number(pages)),
  );

function estimate({ extractor, estimatedPages, estimatedSeconds, estimatedCredits }) {
  if (!extractor) return 'blz will read this source whole.';
  const cost = estimatedCredits ? ` and ${count(estimatedCredits, 'Firecrawl credit')}` : '';
  return `blz knows of ${count(estimatedPages, 'page')}, which will take about ${duration(estimatedSeconds)}${cost}.`;
}

const pathOf = (url) => url.replace(/^https?:\/\/[^/]+(?=\/)/, '');
