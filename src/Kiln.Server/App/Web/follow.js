// Keeps a screen up with runs that are still going.
import { request, statusOf } from './api.js';
import { required } from './dom.js';

/** @import { Run } from './answers.js' */
/** @import { Context } from './main.js' */

// In milliseconds.
const LEAST_PAUSE = 300;
const POLL_PAUSE = 700;
const RETRY_PAUSE = 2000;

/**
 * Whether the server refused a request, so that trying again would not help.
 * @param {unknown} error
 * @returns {boolean}
 */
function isRefusal(error) {
  const status = statusOf(error) ?? 0;
  return status > 0 && status < 500;
}

/**
 * @param {Run} run
 * @returns {boolean}
 */
export const isGoing = run => run.state === 'queued' || run.state === 'running';

/**
 * @param {number} milliseconds
 * @returns {Promise<void>}
 */
export const pause = milliseconds =>
  new Promise(resolve => {
    setTimeout(resolve, milliseconds);
  });

/** @param {boolean} isUp */
export const showConnection = isUp => {
  required(document.getElementById('connection')).hidden = isUp;
};

/**
 * Calls `refresh` after each of the server's events about a run, until it returns a run that has ended. Events that come faster than
 * the page can draw are merged. A lost connection is tried again without end; any other failure goes to the screen's `fail`.
 * @param {string} id
 * @param {Context} context
 * @param {() => Promise<Run>} refresh
 */
export async function follow(id, { signal, fail }, refresh) {
  while (!signal.aborted) {
    let events;
    try {
      const response = await request('GET', `api/runs/${id}/events`, { signal });
      events = required(response.body).getReader();
      showConnection(true);
      for (let ended = false; !ended;) {
        ended = (await events.read()).done;
        const began = performance.now();
        if (!isGoing(await refresh())) {
          return;
        }
        await pause(Math.max(LEAST_PAUSE, 2 * (performance.now() - began)));
      }
    } catch (error) {
      if (signal.aborted) {
        return;
      }
      if (isRefusal(error)) {
        return fail(error);
      }
      showConnection(false);
      await pause(RETRY_PAUSE);
    } finally {
      events?.cancel().catch(() => {});
    }
  }
}

/**
 * Calls `refresh` now and then while it returns true. For many runs at once, since a browser allows a server few open streams.
 * @param {Context} context
 * @param {() => Promise<boolean>} refresh
 */
export async function poll({ signal, fail }, refresh) {
  for (let again = true; again;) {
    await pause(POLL_PAUSE);
    try {
      again = !signal.aborted && (await refresh());
      showConnection(true);
    } catch (error) {
      if (signal.aborted) {
        return;
      }
      if (isRefusal(error)) {
        return fail(error);
      }
      showConnection(false);
    }
  }
}
