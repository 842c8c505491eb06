// The questions that every run asks: what matters most, and how long Kiln may search.
import { capital, tiles } from './ui.js';

const GOALS = { 'on-time': 'Deliver on time', 'finish-early': 'Finish early', 'fewest-loads': 'Run the fewest loads' };
const TIMES = [[3, '3 seconds'], [10, '10 seconds'], [60, '1 minute'], [600, '10 minutes']];

export const goalTitle = name => GOALS[name] ?? name;

/** The goal that the problem has already is the empty value. */
export function goalTiles({ goals }, current, currentTitle, chosen = '') {
  const named = goals.map(({ name, meaning }) => [name === current.name ? '' : name, goalTitle(name), capital(meaning)]);
  const own = goals.some(({ name }) => name === current.name) ? [] : [['', currentTitle, capital(current.meaning)]];
  const options = [...own, ...named];
  return tiles('What matters most?', 'goal', options, options.some(([value]) => value === chosen) ? chosen : '');
}

export function timeChoices({ maxTimeLimit }) {
  const allowed = TIMES.filter(([seconds]) => seconds <= maxTimeLimit);
  return (allowed.length ? allowed : [[maxTimeLimit, `${maxTimeLimit} s`]]).map(([seconds, text]) => [String(seconds), text]);
}

export function usualTime(choices, wanted = '10') {
  const times = timeChoices(choices).map(([seconds]) => seconds);
  return times.find(seconds => seconds === wanted) ?? times.find(seconds => seconds === '10') ?? times.at(-1);
}

export const timeTiles = (choices, chosen) => tiles('Search for at most', 'timeLimit', timeChoices(choices), usualTime(choices, chosen));
