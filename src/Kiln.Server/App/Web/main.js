// Shows the screen that the address names. A screen is an async function of its context that returns its content.
import { compareScreen } from './compare.js';
import { showConnection } from './follow.js';
import { runScreen } from './run.js';
import { startScreen } from './start.js';
import { tradeOffForm } from './trade-off.js';
import { troubleScreen } from './troubles.js';
import { element, fill, spinner } from './ui.js';
import { understoodScreen } from './understood.js';
import { whatIfScreen } from './what-if.js';

const SCREENS = [
  [/^\/?$/, startScreen],
  [/^\/new$/, understoodScreen],
  [/^\/runs\/([\w-]+)$/, runScreen],
  [/^\/runs\/([\w-]+)\/what-if$/, whatIfScreen],
  [/^\/runs\/([\w-]+)\/trade-off$/, tradeOffForm],
  [/^\/compare\/([\w-]+(?:,[\w-]+)*)$/, compareScreen],
];

const main = document.querySelector('main');
let visit;

async function show() {
  visit?.abort();
  const thisVisit = visit = new AbortController(), { signal } = thisVisit;
  const present = content => {
    fill(main, content);
    document.title = `${main.querySelector('h1')?.textContent ?? 'Plans'} - Kiln`;
    main.querySelector('h1')?.focus({ preventScroll: true });
  };
  const fail = error => {
    if (signal.aborted) return;
    thisVisit.abort();
    present(troubleScreen(error, show));
  };

  showConnection(true);
  fill(main, element('p', { class: 'loading', role: 'status' }, spinner(), 'Loading…'));
  const address = location.hash.slice(1), [pattern, screen] = SCREENS.find(([candidate]) => candidate.test(address)) ?? [];
  if (!screen) return fail({ status: 404 });
  try {
    const content = await screen({ id: pattern.exec(address)[1], signal, fail });
    if (!signal.aborted) present(content);
  } catch (error) {
    fail(error);
  }
}

// A file dropped beside the drop zone would otherwise replace the page.
for (const name of ['dragover', 'drop']) {
  addEventListener(name, event => event.dataTransfer.types.includes('Files') && event.preventDefault());
}

addEventListener('hashchange', show);
show();
