// The form that adds a source.
import { post } from '../api.js';
import { actionButton, field, h, withCode } from '../dom.js';
import { go, href } from '../router.js';

export function addView() {
  const plain = { autocomplete: 'off', autocapitalize: 'off', spellcheck: false };
  const target = h('input', {
    ...plain,
    name: 'target',
    required: true,
    placeholder: 'https://docs.example.com/',
  });
  const alias = h('input', { ...plain, name: 'alias', placeholder: 'Taken from the address' });
  const errors = h('div');
  const add = async () => {
    const added = await post('add', {}, { target: target.value, alias: alias.value.trim() || null });
    go(added.jobId ? href('job', added.jobId) : href('source', added.alias));
  };
  const node = h(
    'form.column',
    h('h1', 'Add a source'),
    h('p.lead', 'For a site, blz first shows you a plan of the pages that it would fetch.'),
    field(
      'Address',
      target,
      withCode(
        'A site, an `llms.txt`, `git+URL`, a package such as `npm:react`, a pack, or a folder such as `~/notes`.',
      ),
    ),
    field('Name (optional)', alias, 'The short name that its citations start with.'),
    h('div.actions', actionButton('button.button.primary', 'Continue', errors, add)),
    errors,
  );
  return { title: 'Add a source', node, shown: () => target.focus() };
}
