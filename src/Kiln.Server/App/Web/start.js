// The first screen: a file or an example to plan, and the past runs.
import { download, getChoices, getRuns, request } from './api.js';
import { button, element } from './dom.js';
import { draftOf, fileInput, saveDraft } from './draft.js';
import { pastRuns } from './past-runs.js';
import { attempt } from './troubles.js';
import { go, heading, hint } from './ui.js';

/** @import { Example } from './answers.js' */
/** @import { Child } from './dom.js' */
/** @import { Draft } from './draft.js' */
/** @import { Context } from './main.js' */

/**
 * @param {Context} context
 * @returns {Promise<Child>}
 */
export async function startScreen(context) {
  const [{ examples }, runs] = await Promise.all([getChoices(), getRuns(context.signal)]);
  const outlet = element('div');

  /** @param {Draft} draft */
  const begin = async draft => {
    await saveDraft(draft);
    go('/new');
  };

  /** @param {FileList | null | undefined} files */
  const take = async files => files && files.length > 0 && begin(await draftOf(files));

  /** @type {HTMLInputElement} */
  const input = fileInput(attempt(outlet, () => take(input.files)));

  /** @type {HTMLElement} */
  const zone = element(
    'section',
    {
      class: 'card drop',
      ondragover: () => zone.classList.add('over'),
      ondragleave: () => zone.classList.remove('over'),
      ondrop: attempt(outlet, event => {
        zone.classList.remove('over');
        return event instanceof DragEvent && take(event.dataTransfer?.files);
      }),
    },
    element('img', { src: 'app/sheet.svg', alt: '', width: 56, height: 56 }),
    element('h2', {}, 'Drop your order list here'),
    hint('An Excel workbook, one or several CSV files, or Kiln’s JSON.'),
    button('Choose a file', () => input.click(), { class: 'primary' }),
    input,
    hint(
      'No list yet? ',
      button(
        'Download the template',
        attempt(outlet, () => download('private/template', 'kiln-template.xlsx')),
        { class: 'link' },
      ),
      ' and type over it.',
    ),
  );

  /** @param {Example} example */
  const example = ({ file, title, description, settings }) =>
    button(
      [element('b', {}, title), element('small', {}, description)],
      attempt(outlet, async () => {
        const content = await (await request('GET', `private/examples/${file}`)).blob();
        await begin({ ...(await draftOf([new File([content], file)], settings)), name: title });
      }),
      { class: 'example' },
    );

  return [
    heading('', 'What shall we plan?', 'Kiln decides which orders share a load, in which oven, and when.'),
    outlet,
    element(
      'div',
      { class: 'columns' },
      zone,
      element('section', { class: 'card examples' }, element('h2', {}, 'Or try an example'), examples.map(example)),
    ),
    pastRuns(runs, context),
  ];
}
