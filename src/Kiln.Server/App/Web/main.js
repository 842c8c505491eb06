// Shows the screen that the address names. A screen is an async function of its context that returns its content.
import { Trouble } from './api.js';
import { compareScreen } from './compare.js';
import { element, fill, required } from './dom.js';
import { showConnection } from './follow.js';
import { runScreen } from './run.js';
import { startScreen } from './start.js';
import { tradeOffForm } from './trade-off.js';
import { troubleScreen } from './troubles.js';
import { spinner } from './ui.js';
import { understoodScreen } from './understood.js';
import { whatIfScreen } from './what-if.js';

/** @import { Child } from './dom.js' */

/**
 * @typedef {object} Context
 * @property {string} id The run that the address names; for a comparison, several with commas between.
 * @property {AbortSignal} signal Aborted when the user leaves the screen.
 * @property {(error: unknown) => void} fail Replaces the screen with an account of the error.
 */

/** @type {[address: RegExp, screen: (context: Context) => Promise<Child>][]} */
const SCREENS = [
  [/^\/?$/, startScreen],
  [/^\/new$/, understoodScreen],
  [/^\/runs\/([\w-]+)$/, runScreen],
  [/^\/runs\/([\w-]+)\/what-if$/, whatIfScreen],
  [/^\/runs\/([\w-]+)\/trade-off$/, tradeOffForm],
  [/^\/compare\/([\w-]+(?:,[\w-]+)*)$/, compareScreen],
];

const main = required(document.querySelector('main'));
/** @type {AbortController | undefined} */
let visit;

async function show() {
  visit?.abort();
  const thisVisit = new AbortController();
  const { signal } = thisVisit;
  visit = thisVisit;

  /** @param {Child} content */
  const present = content => {
    fill(main, content);
    document.title = `${main.querySelector('h1')?.textContent ?? 'Plans'} - Kiln`;
    main.querySelector('h1')?.focus({ preventScroll: true });
  };

  /** @param {unknown} error */
  const fail = error => {
    if (signal.aborted) {
      return;
    }
    thisVisit.abort();
    present(troubleScreen(error, show));
  };

  showConnection(true);
  fill(main, element('p', { class: 'loading', role: 'status' }, spinner(), 'Loading…'));
  const address = location.hash.slice(1);
  const [pattern, screen] = SCREENS.find(([candidate]) => candidate.test(address)) ?? [];
  if (!pattern || !screen) {
    return fail(new Trouble(404, 'There is no such screen.'));
  }
  try {
    const content = await screen({ id: pattern.exec(address)?.[1] ?? '', signal, fail });
    if (!signal.aborted) {
      present(content);
    }
  } catch (error) {
    fail(error);
  }
}

// A file dropped beside the drop zone would otherwise replace the page.
for (const name of /** @type {const} */ (['dragover', 'drop'])) {
  addEventListener(name, event => event.dataTransfer?.types.includes('Files') && event.preventDefault());
}

addEventListener('hashchange', show);
show();
