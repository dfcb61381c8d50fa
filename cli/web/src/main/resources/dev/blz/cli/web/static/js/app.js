// Connects the views to their routes, and starts the page.
import { watchConnection } from './api.js';
import { startRouter } from './router.js';
import { startSearchBox } from './search-box.js';
import { addView } from './views/add.js';
import { changesView } from './views/changes.js';
import { jobView, workflowView } from './views/job.js';
import { libraryView } from './views/library.js';
import { readView } from './views/read.js';
import { searchView } from './views/search.js';
import { sourceView } from './views/source.js';

watchConnection();
startSearchBox();
startRouter({
  '': libraryView,
  add: addView,
  changes: changesView,
  job: jobView,
  read: readView,
  search: searchView,
  source: sourceView,
  workflow: workflowView,
});
