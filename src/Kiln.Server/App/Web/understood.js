// The screen between a file and a run: what was understood or what is wrong, the missing settings, the goal and the time.
import { getChoices, post } from './api.js';
import { draftOf, fileInput, formOf, loadDraft, queryOf, saveDraft } from './draft.js';
import { goalTiles, timeTiles } from './goal.js';
import { errorTable, machineTable, orderTable, sheetTable } from './reading.js';
import { asksForSetting, inPageWords, settingFields } from './settings.js';
import { attempt } from './troubles.js';
import {
  actions, button, capital, card, count, element, field, go, heading, hint, link, notice, refill, sentenceCard, warningCard,
} from './ui.js';

export async function understoodScreen({ signal }) {
  let draft = await loadDraft();
  if (!draft) {
    return element('section', { class: 'card alone' }, heading('', 'No file is open', 'Choose an order list or an example first.'),
      actions(link('Choose a file', '#/', { class: 'button primary' })));
  }

  const choices = await getChoices();
  const [page, outlet, planOutlet] = [element('div'), element('div'), element('div')];
  const fields = () => page.querySelectorAll('.reading [name]');
  const typedSettings = () => {
    // Sheets may share a heading, and so a setting: the list that was changed wins.
    const changed = [...fields()].filter(control => control.value !== (draft.settings[control.name] ?? ''));
    return { ...draft.settings, ...Object.fromEntries(changed.map(control => [control.name, control.value])) };
  };
  const answers = () => ({ ...draft.answers, ...Object.fromEntries(new FormData(page.querySelector('.plan') ?? undefined)) });

  async function read(next) {
    const preview = await post(`private/preview?${queryOf(next)}`, formOf(next), signal);
    await saveDraft(draft = next);
    refill(page, content(preview));
    return preview;
  }

  const readAgain = () => read({ ...draft, settings: typedSettings(), answers: answers() });
  const input = fileInput(attempt(outlet, async () => {
    const next = input.files.length > 0 && await draftOf(input.files);
    input.value = '';
    if (next) await read({ ...next, settings: next.files[0].name === draft.files[0].name ? typedSettings() : {} });
  }));

  const plan = attempt(planOutlet, async () => {
    const { name, goal, timeLimit } = answers();
    const isUnread = JSON.stringify(typedSettings()) !== JSON.stringify(draft.settings);
    if (isUnread && (await readAgain()).errors.length > 0) return;
    const run = await post(`api/runs?${queryOf(draft, { name: name.trim() || draft.name, objective: goal, timeLimit })}`, formOf(draft));
    go(`/runs/${run.id}`);
  });

  function planForm({ goal }) {
    const { name = draft.name, goal: chosen, timeLimit } = draft.answers ?? {};
    return element('form', { class: 'card plan', onsubmit: plan },
      goalTiles(choices, goal, goal.isStated ? 'As the file says' : 'Kiln’s default', chosen),
      element('div', { class: 'last-row' }, timeTiles(choices, timeLimit),
        field('Name of this plan', element('input', { name: 'name', value: name, maxlength: 100 })),
        element('button', { class: 'primary large' }, 'Make the plan')),
      planOutlet);
  }

  function content(preview) {
    const { errors, isSpreadsheet } = preview, isRead = errors.length === 0;
    const onlyAsks = !isRead && isSpreadsheet && errors.every(({ message }) => asksForSetting(message));
    const other = button(isRead || onlyAsks ? 'Choose another file' : 'choose the corrected file', () => input.click(), { class: 'link' });
    const files = draft.files.map(file => file.name).join(', ');
    const plainNote = note => inPageWords(note.startsWith(`${files}: `) ? capital(note.slice(files.length + 2)) : note);
    const asking = [...errors.map(({ message }) => message), ...preview.obstacles];
    const reread = attempt(outlet, readAgain);
    const settings = isSpreadsheet && card(asking.some(asksForSetting) ? 'Settings that the file lacks' : 'Settings',
      onlyAsks && errors.map(({ message }) => hint(`${capital(inPageWords(message))}.`)),
      settingFields(draft.settings, asking, page.querySelector('details')?.open),
      actions(element('button', { class: onlyAsks ? 'primary' : '' }, 'Read again')));
    return [
      isRead ? heading(files, `${count(preview.orderCount, 'order')} on ${count(preview.machines.length, 'machine')}`,
        preview.start && `The plan starts on ${preview.start}. `, 'Check below that Kiln has read it as you meant it. ', other)
        : onlyAsks ? heading(files, 'Kiln needs to know a little more', 'Fill in what the file does not say. ', other)
          : heading(files, `${count(errors.length, 'thing')} to correct`, 'Change the file, save it, and ', other, '.'),
      input, outlet,
      preview.obstacles.length > 0
        && notice('bad', 'As it stands, no plan can keep every rule.', preview.obstacles.map(inPageWords)),
      warningCard(preview.warnings.map(plainNote)),
      isRead ? planForm(preview) : !onlyAsks && errorTable(errors),
      sentenceCard('Worth a look', preview.notes.map(plainNote)),
      element('form', { class: 'reading', onsubmit: reread, onchange: event => event.target.name.startsWith('column:') && reread() },
        settings, sheetTable(preview, choices.columns, draft.settings)),
      isRead && element('div', { class: 'columns narrow-first' }, machineTable(preview), orderTable(preview)),
    ];
  }

  await read(draft);
  return page;
}
