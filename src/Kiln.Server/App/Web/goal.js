// The questions that every run asks: what matters most, and how long Kiln may search.
import { capital, tiles } from './ui.js';

/** @import { Choices, Goal } from './answers.js' */

/** @type {Record<string, string>} */
const GOALS = {
  lean: 'On time at least cost',
  'on-time': 'Deliver on time',
  'finish-early': 'Finish early',
  'fewest-loads': 'Run the fewest loads',
};
/** @type {[seconds: number, text: string][]} */
const TIMES = [
  [3, '3 seconds'],
  [10, '10 seconds'],
  [60, '1 minute'],
  [600, '10 minutes'],
];

/**
 * @param {string} name
 * @returns {string}
 */
export const goalTitle = name => GOALS[name] ?? name;

/**
 * The goal that the problem has already is the empty value.
 * @param {Choices} choices
 * @param {Goal} current
 * @param {string} currentTitle
 * @param {string} [chosen]
 * @returns {HTMLElement}
 */
export function goalTiles({ goals }, current, currentTitle, chosen = '') {
  const named = goals.map(({ name, meaning }) => [name === current.name ? '' : name, goalTitle(name), capital(meaning)]);
  const own = goals.some(({ name }) => name === current.name) ? [] : [['', currentTitle, capital(current.meaning)]];
  const options = [...own, ...named];
  return tiles('What matters most?', 'goal', options, options.some(([value]) => value === chosen) ? chosen : '');
}

/**
 * @param {Choices} choices
 * @returns {string[][]}
 */
export function timeChoices({ maxTimeLimit }) {
  const allowed = TIMES.filter(([seconds]) => seconds <= maxTimeLimit);
  return allowed.length ? allowed.map(([seconds, text]) => [String(seconds), text]) : [[String(maxTimeLimit), `${maxTimeLimit} s`]];
}

/**
 * @param {Choices} choices
 * @param {string} [wanted]
 * @returns {string}
 */
export function usualTime(choices, wanted = '10') {
  const times = timeChoices(choices).map(([seconds]) => seconds);
  return times.find(seconds => seconds === wanted) ?? times.find(seconds => seconds === '10') ?? times[times.length - 1];
}

/**
 * @param {Choices} choices
 * @param {string} [chosen]
 * @returns {HTMLElement}
 */
export const timeTiles = (choices, chosen) => tiles('Search for at most', 'timeLimit', timeChoices(choices), usualTime(choices, chosen));
