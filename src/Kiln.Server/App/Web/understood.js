// The screen between a file and a run: what was understood or what is wrong, the missing settings, the goal and the time.
import { getChoices, getPreview, startRun } from './api.js';
import { button, element } from './dom.js';
import { draftOf, fileInput, formOf, loadDraft, queryOf, saveDraft } from './draft.js';
import { goalTiles, timeTiles } from './goal.js';
import { card, sentenceCard, warningCard } from './page.js';
import { errorTable, machineTable, orderTable, sheetTable } from './reading.js';
import { asksForSetting, inPageWords, settingFields } from './settings.js';
import { attempt } from './troubles.js';
import { actions, capital, count, field, formValues, go, heading, hint, link, notice, refill } from './ui.js';

/** @import { Goal, Preview } from './answers.js' */
/** @import { Child } from './dom.js' */
/** @import { Draft } from './draft.js' */
/** @import { Context } from './main.js' */

/**
 * @param {Context} context
 * @returns {Promise<Child>}
 */
export async function understoodScreen({ signal }) {
  const saved = await loadDraft();
  if (!saved) {
    return element(
      'section',
      { class: 'card alone' },
      heading('', 'No file is open', 'Choose an order list or an example first.'),
      actions(link('Choose a file', '#/', { class: 'button primary' })),
    );
  }

  let draft = saved;
  const choices = await getChoices();
  const page = element('div');
  const outlet = element('div');
  const planOutlet = element('div');
  const fields = () => /** @type {NodeListOf<HTMLInputElement | HTMLSelectElement>} */ (page.querySelectorAll('.reading [name]'));
  const typedSettings = () => {
    // Sheets may share a heading, and so a setting: the list that was changed wins.
    const changed = [...fields()].filter(control => control.value !== (draft.settings[control.name] ?? ''));
    return { ...draft.settings, ...Object.fromEntries(changed.map(control => [control.name, control.value])) };
  };
  const answers = () => ({ ...draft.answers, ...formValues(page.querySelector('.plan')) });

  /**
   * @param {Draft} next
   * @returns {Promise<Preview>}
   */
  async function read(next) {
    const preview = await getPreview(queryOf(next), formOf(next), signal);
    draft = next;
    await saveDraft(draft);
    refill(page, content(preview));
    return preview;
  }

  const readAgain = () => read({ ...draft, settings: typedSettings(), answers: answers() });
  const input = fileInput(
    attempt(outlet, async () => {
      const next = input.files?.length && (await draftOf(input.files));
      input.value = '';
      if (next) {
        await read({ ...next, settings: next.files[0].name === draft.files[0].name ? typedSettings() : {} });
      }
    }),
  );

  const plan = attempt(planOutlet, async () => {
    const { name, goal, timeLimit } = answers();
    const isUnread = JSON.stringify(typedSettings()) !== JSON.stringify(draft.settings);
    if (isUnread && (await readAgain()).errors.length > 0) {
      return;
    }
    const setAside = page.querySelector('[name=setAside]:checked') ? 'true' : '';
    const query = queryOf(draft, { name: name.trim() || draft.name, objective: goal, timeLimit, setAside });
    const run = await startRun(`api/runs?${query}`, formOf(draft));
    go(`/runs/${run.id}`);
  });

  /**
   * @param {Goal} goal
   * @param {boolean} hasObstacles
   * @returns {Child}
   */
  function planForm(goal, hasObstacles) {
    const { name = draft.name, goal: chosen, timeLimit } = draft.answers ?? {};
    return element(
      'form',
      { class: 'card plan', onsubmit: plan },
      hasObstacles &&
        element(
          'label',
          { class: 'check' },
          element('input', { type: 'checkbox', name: 'setAside' }),
          'Set aside the orders that cannot be planned, and plan the rest',
        ),
      goalTiles(choices, goal, goal.isStated ? 'As the file says' : 'Kiln’s default', chosen),
      element(
        'div',
        { class: 'last-row' },
        timeTiles(choices, timeLimit),
        field('Name of this plan', element('input', { name: 'name', value: name, maxlength: 100 })),
        element('button', { class: 'primary large' }, 'Make the plan'),
      ),
      planOutlet,
    );
  }

  /**
   * @param {Preview} preview
   * @returns {Child}
   */
  function content(preview) {
    const { errors, isSpreadsheet } = preview;
    const isRead = errors.length === 0;
    const onlyAsks = !isRead && isSpreadsheet && errors.every(({ message }) => asksForSetting(message));
    const other = button(isRead || onlyAsks ? 'Choose another file' : 'choose the corrected file', () => input.click(), { class: 'link' });
    const files = draft.files.map(file => file.name).join(', ');

    /** @param {string} note */
    const plainNote = note => inPageWords(note.startsWith(`${files}: `) ? capital(note.slice(files.length + 2)) : note);

    const asking = [...errors.map(({ message }) => message), ...preview.obstacles];
    const reread = attempt(outlet, readAgain);
    const settings =
      isSpreadsheet &&
      card(
        asking.some(asksForSetting) ? 'Settings that the file lacks' : 'Settings',
        onlyAsks && errors.map(({ message }) => hint(`${capital(inPageWords(message))}.`)),
        settingFields(draft.settings, asking, page.querySelector('details')?.open),
        actions(element('button', { class: onlyAsks ? 'primary' : '' }, 'Read again')),
      );
    let title;
    if (isRead) {
      title = heading(
        files,
        `${count(preview.orderCount, 'order')} on ${count(preview.machines.length, 'machine')}`,
        preview.start && `The plan starts on ${preview.start}. `,
        'Check below that Kiln has read it as you meant it. ',
        other,
      );
    } else if (onlyAsks) {
      title = heading(files, 'Kiln needs to know a little more', 'Fill in what the file does not say. ', other);
    } else {
      title = heading(files, `${count(errors.length, 'thing')} to correct`, 'Change the file, save it, and ', other, '.');
    }

    // The rules need the whole width.
    const hasRules = [...preview.machines, ...preview.orders].some(({ rules }) => rules);
    return [
      title,
      input,
      outlet,
      preview.obstacles.length > 0 && notice('bad', 'As it stands, no plan can keep every rule.', preview.obstacles.map(inPageWords)),
      warningCard(preview.warnings.map(plainNote)),
      preview.goal ? planForm(preview.goal, preview.obstacles.length > 0) : !onlyAsks && errorTable(errors),
      sentenceCard('Worth a look', preview.notes.map(plainNote)),
      element(
        'form',
        { class: 'reading', onsubmit: reread, onchange: event => event.target.name.startsWith('column:') && reread() },
        settings,
        sheetTable(preview, choices.columns, draft.settings),
      ),
      sentenceCard('Shared resources and prices', preview.shared),
      isRead &&
        element('div', { class: hasRules ? 'columns stacked' : 'columns narrow-first' }, machineTable(preview), orderTable(preview)),
    ];
  }

  await read(draft);
  return page;
}
