// Keeps a screen up with runs that are still going.
import { request } from './api.js';

const LEAST_PAUSE = 300, RETRY_PAUSE = 2000;

export const isGoing = run => run.state === 'queued' || run.state === 'running';
export const pause = milliseconds => new Promise(resolve => { setTimeout(resolve, milliseconds); });
export const showConnection = isUp => { document.getElementById('connection').hidden = isUp; };

/**
 * Calls `refresh` after each of the server's events about a run, until it returns a run that has ended. Events that come faster than
 * the page can draw are merged. A lost connection is tried again for good; any other failure goes to the screen's `fail`.
 */
export async function follow(id, { signal, fail }, refresh) {
  while (!signal.aborted) {
    let events;
    try {
      events = (await request('GET', `api/runs/${id}/events`, { signal })).body.getReader();
      showConnection(true);
      for (let ended = false; !ended;) {
        ended = (await events.read()).done;
        const began = performance.now();
        if (!isGoing(await refresh())) return;
        await pause(Math.max(LEAST_PAUSE, 2 * (performance.now() - began)));
      }
    } catch (error) {
      if (signal.aborted) return;
      if (error.status > 0 && error.status < 500) return fail(error);
      showConnection(false);
      await pause(RETRY_PAUSE);
    } finally {
      events?.cancel().catch(() => {});
    }
  }
}

/** Calls `refresh` now and then while it returns true. For many runs at once, since a browser allows a server few open streams. */
export async function poll({ signal, fail }, refresh) {
  for (let again = true; again;) {
    await pause(700);
    try {
      again = !signal.aborted && await refresh();
      showConnection(true);
    } catch (error) {
      if (signal.aborted) return;
      if (error.status > 0 && error.status < 500) return fail(error);
      showConnection(false);
    }
  }
}
