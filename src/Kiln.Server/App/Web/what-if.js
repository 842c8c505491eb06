// Copies a run with changes: another oven, a machine down, another goal.
import { getChoices, getRunPage, startRun } from './api.js';
import { element, fill } from './dom.js';
import { goalTiles, timeTiles } from './goal.js';
import { attempt } from './troubles.js';
import { count, field, formValues, go, heading, hint, link, select } from './ui.js';

/** @import { Machine, RunPage } from './answers.js' */
/** @import { Attributes, Child } from './dom.js' */
/** @import { Context } from './main.js' */

/**
 * @param {Context} context
 * @returns {Promise<Child>}
 */
export async function whatIfScreen({ id, signal }) {
  const [choices, view] = await Promise.all([getChoices(), getRunPage(id, signal)]);
  const added = addedMachine(view);
  const down = downtime(view);
  const outlet = element('div');
  const keepPins = element('input', { type: 'checkbox', checked: '' });
  const submit = attempt(outlet, async event => {
    const { goal, timeLimit, name } = formValues(event?.target);
    const run = await startRun(`private/runs/${id}/variants`, {
      name: name.trim() || null,
      goal: goal || null,
      timeLimit: Number(timeLimit),
      add: added.value(),
      down: down.value(),
      pins: keepPins.checked ? null : [],
    });
    go(`/compare/${id},${run.id}`);
  });

  return [
    heading(link(view.run.name, `#/runs/${id}`), 'What if…', 'Kiln plans a copy with your changes and puts the two side by side.'),
    element(
      'form',
      { onsubmit: submit },
      element('div', { class: 'columns even' }, added.node, down.node),
      element(
        'div',
        { class: 'card plan' },
        goalTiles(choices, view.goal, 'The same goal'),
        view.pins.length > 0 && element('label', { class: 'check' }, keepPins, `Keep the ${count(view.pins.length, 'pinned load')}`),
        element(
          'div',
          { class: 'last-row' },
          timeTiles(choices),
          field('Name of the copy', element('input', { name: 'name', maxlength: 100, placeholder: 'Named after the changes' })),
          element('button', { class: 'primary large' }, 'Plan and compare'),
        ),
        outlet,
      ),
    ),
  ];
}

/** @typedef {{ node: HTMLElement, value: () => object | null }} Change Its value is null while it is switched off. */

/**
 * A change that is switched on by its tick box.
 * @param {string} title
 * @param {string} help
 * @param {Child} content
 * @param {() => object} value
 * @returns {Change}
 */
function change(title, help, content, value) {
  const fields = element('fieldset', { class: 'fields', disabled: '' }, content);
  const box = element('input', {
    type: 'checkbox',
    onchange: () => {
      fields.disabled = !box.checked;
    },
  });
  return {
    node: element('section', { class: 'card' }, element('label', { class: 'check title' }, box, title), hint(help), fields),
    value: () => (box.checked ? value() : null),
  };
}

/**
 * @param {Machine[]} machines
 * @returns {HTMLSelectElement}
 */
const machineList = machines =>
  select(
    {},
    machines.map(({ id }) => [id, id]),
    machines.find(machine => machine.capacity)?.id,
  );

/**
 * @param {RunPage} view
 * @returns {Change}
 */
function addedMachine({ machines }) {
  const like = machineList(machines);
  const name = element('input', { required: '', maxlength: 100 });
  const room = element('div', { class: 'contents' });
  /** @type {[dimension: string, input: HTMLInputElement][]} */
  let sizes = [];
  const copy = () => {
    const stem = like.value.replace(/[-_ ]?\d+$/, '');
    const joint = /([-_ ]?)\d+$/.exec(like.value)?.[1] ?? '-';
    let number = 2;
    while (machines.some(({ id, group }) => [id, group].includes(stem + joint + number))) {
      number++;
    }
    name.value = stem + joint + number;
    sizes = Object.entries(machines.find(({ id }) => id === like.value)?.capacity ?? {}).map(([dimension, value]) => [
      dimension,
      element('input', { type: 'number', min: 0, step: 'any', required: '', value }),
    ]);
    fill(
      room,
      sizes.map(([dimension, input]) => field(dimension ? `Capacity (${dimension})` : 'Capacity', input)),
    );
  };
  like.addEventListener('change', copy);
  copy();
  return change(
    'We had another oven',
    'It does the same work, in the same shifts, as the one it is like.',
    [field('Like', like), field('Called', name), room],
    () => ({ like: like.value, name: name.value, capacity: Object.fromEntries(sizes.map(([key, input]) => [key, input.valueAsNumber])) }),
  );
}

/**
 * @param {RunPage} view
 * @returns {Change}
 */
function downtime({ machines, planStart, unit }) {
  /** @type {Attributes} */
  const kind = planStart ? { type: 'datetime-local' } : { type: 'number', min: 0, step: 'any' };
  const machine = machineList(machines);
  const from = element('input', kind);
  const to = element('input', kind);
  const counted = !planStart && unit ? ` (${unit})` : '';
  const fromField = field(`From${counted}`, from);
  const toField = field(`Until${counted}`, to, 'Empty: until further notice');
  const span = select({}, [
    ['all', 'altogether'],
    ['part', 'for a time'],
  ]);
  const show = () => {
    const isForATime = span.value === 'part';
    fromField.hidden = !isForATime;
    toField.hidden = !isForATime;
    from.required = isForATime;
  };
  from.value = planStart ?? '0';
  span.addEventListener('change', show);
  show();
  return change(
    'A machine were down',
    'For a breakdown or maintenance, or to see whether you can do without it.',
    [field('Machine', machine), field('Down', span), fromField, toField],
    () => ({ machine: machine.value, ...(span.value === 'part' && { from: from.value, to: to.value || null }) }),
  );
}
