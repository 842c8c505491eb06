// A run's state in a planner's words.
import { element } from './dom.js';
import { spinner } from './ui.js';

/** @import { Run } from './answers.js' */
/** @import { Tone } from './ui.js' */

/**
 * @param {Run} run
 * @returns {[tone: Tone | 'busy' | '', text: string]}
 */
function stateOf({ state, status, kind }) {
  if (state === 'queued') {
    return ['busy', 'Waiting its turn'];
  }
  if (state === 'running') {
    return ['busy', 'Searching'];
  }
  if (state === 'failed') {
    return ['bad', 'Failed'];
  }
  if (kind === 'tradeoff') {
    return ['', state === 'cancelled' ? 'Trade-off, stopped' : 'Trade-off'];
  }
  if (status === 'optimal') {
    return ['good', 'Proved best'];
  }
  if (status === 'infeasible') {
    return ['bad', 'No plan possible'];
  }
  if (state === 'cancelled') {
    return ['', 'Stopped'];
  }
  return status === 'feasible' ? ['', 'Finished'] : ['mind', 'No plan found'];
}

/**
 * @param {Run} run
 * @returns {HTMLElement}
 */
export function stateBadge(run) {
  const [tone, text] = stateOf(run);
  return element('span', { class: `badge ${tone}` }, tone === 'busy' && spinner(), text);
}
