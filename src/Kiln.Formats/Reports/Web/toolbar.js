import { button, element, fill } from './dom.js';
import { ZOOM_STEP } from './view.js';

/** @import { Gantt } from './gantt.js' */

const MOST_SUGGESTIONS = 20;

/**
 * The search box and the zoom buttons. `id` is unique in the page.
 * @param {Gantt} gantt
 * @param {string} id
 * @returns {HTMLElement}
 */
export function toolbar(gantt, id) {
  const suggestions = element('datalist', { id });
  const miss = element('span', { class: 'miss', role: 'status' });
  const find = () => {
    const [name] = gantt.plan.search(search.value, 1);
    miss.textContent = name === undefined && search.value.trim() ? 'No such job or order' : '';
    gantt.follow(name ?? null);
  };
  const suggest = () => {
    fill(
      suggestions,
      gantt.plan.search(search.value, MOST_SUGGESTIONS).map(value => element('option', { value })),
    );
    miss.textContent = '';
    if (!search.value || gantt.plan.named.has(search.value)) {
      find();
    }
  };
  const search = element('input', {
    type: 'search',
    list: id,
    placeholder: 'Find a job or order',
    'aria-label': 'Find a job or order',
    autocomplete: 'off',
    oninput: suggest,
    onkeydown: event => event.key === 'Enter' && find(),
  });

  return element(
    'div',
    { class: 'toolbar' },
    search,
    suggestions,
    miss,
    element(
      'div',
      { class: 'zoom' },
      button('−', () => gantt.zoom(1 / ZOOM_STEP), { 'aria-label': 'Zoom out' }),
      button('+', () => gantt.zoom(ZOOM_STEP), { 'aria-label': 'Zoom in' }),
      button('Whole plan', () => gantt.fit()),
    ),
  );
}
