// A run: its plan as it improves, and what can be done with it.
import { download, getChoices, getRunPage, startRun } from './api.js';
import { button, element } from './dom.js';
import { follow, isGoing } from './follow.js';
import { Gantt } from './gantt.js';
import { loadLists } from './lists.js';
import { allOrders, figureTiles, followLink, lateOrders, sentenceCard, shortLoads, warningCard } from './page.js';
import { PinBoard } from './pins.js';
import { progressCard } from './progress.js';
import { inRunWords } from './settings.js';
import { stateBadge } from './state.js';
import { tradeOffScreen } from './trade-off.js';
import { attempt } from './troubles.js';
import { actions, capital, go, hint, keepUp, link, notice, spinner } from './ui.js';

/** @import { Run, RunPage } from './answers.js' */
/** @import { Child } from './dom.js' */
/** @import { Context } from './main.js' */
/** @import { Order } from './model.js' */

const DOWNLOADS = [
  ['Workbook', 'xlsx'],
  ['Report', 'html'],
  ['JSON', 'json'],
];

/**
 * A note's file and line are those of the stored copy, which the user never saw.
 * @param {string} note
 * @returns {string}
 */
const plainNote = note => capital(note.replace(/^problem\.json: (line \d+[^:]*: )?/, ''));

/**
 * @param {Context} context
 * @returns {Promise<Child>}
 */
export async function runScreen(context) {
  const { id, signal } = context;
  const [choices, first] = await Promise.all([getChoices(), getRunPage(id, signal)]);
  if (first.run.kind === 'tradeoff') {
    return tradeOffScreen(context, first);
  }

  const above = element('p', { class: 'period' });
  const title = element('h1', { tabindex: -1 });
  const verdict = element('p');
  const tools = element('div', { class: 'tools' });
  const outlet = element('div');
  const warnings = element('div');
  const summary = element('div');
  const tables = element('div');
  const chart = element('section', { class: 'card chart', 'aria-label': 'Chart', hidden: '' });
  const progress = progressCard(id, signal);
  const pins = new PinBoard(context, choices);
  /** @type {Gantt | undefined} */
  let gantt;
  let wasGoing = false;
  signal.addEventListener('abort', () => gantt?.destroy());

  /** @param {Order} order */
  const orderLink = order => followLink(order, () => gantt);

  /** @param {RunPage} view */
  function drawChart(view) {
    const going = isGoing(view.run);
    const drawable = view.report?.lanes.some(lane => lane.batches.length) ? view.report : null;
    chart.hidden = !drawable;
    if (drawable && gantt && going === wasGoing) {
      gantt.update(drawable);
    } else if (drawable) {
      // Loads can be moved only once the search has stopped moving them.
      const hadFocus = chart.contains(document.activeElement);
      gantt?.destroy();
      gantt = new Gantt(chart, drawable, going ? {} : pins.callbacks);
      if (hadFocus) {
        gantt.focus();
      }
    }

    if (!going && view.report) {
      pins.open(view, gantt);
    }
    wasGoing = going;
  }

  /**
   * @param {RunPage} view
   * @returns {Run}
   */
  function draw(view) {
    const { run, report, parent } = view;
    const going = isGoing(run);
    const hasPlan = Boolean(report?.figures.length);
    const shown = going && !hasPlan ? null : report;
    keepUp(above, [run.name, parent, shown?.period], () => [
      run.name,
      parent && [' · from ', link(parent.name, `#/runs/${parent.id}`)],
      shown?.period && ` · ${shown.period}`,
    ]);
    title.textContent = shown?.headline ?? headlineWithoutReport(run);
    document.title = `${run.name} - Kiln`;
    verdict.textContent = [hasPlan || going ? `Goal: ${view.goal.meaning}.` : '', shown?.verdict].join(' ');
    keepUp(warnings, view.warnings, () => warningCard(view.warnings.map(inRunWords)));
    keepUp(tools, [going, hasPlan, view.offersSetAside], () => toolbar(view, hasPlan, outlet));
    progress.update(view, stateBadge(run));
    keepUp(summary, [run.state, shown?.reasons, shown?.figures], () => [
      run.error && notice('bad', run.error),
      shown && [sentenceCard('Why there is no plan', shown.reasons.map(inRunWords)), figureTiles(shown.figures)],
      going && !hasPlan && element('div', { class: 'card waiting' }, spinner(), hint('The chart appears with the first plan.')),
    ]);
    drawChart(view);
    keepUp(
      tables,
      [going, shown?.orders, shown?.notes],
      () =>
        shown && [
          lateOrders(shown, orderLink),
          shortLoads(shown),
          !going && loadLists(shown),
          allOrders(shown, orderLink),
          sentenceCard('Notes on the input', shown.notes.map(plainNote)),
        ],
    );
    return run;
  }

  if (isGoing(draw(first))) {
    follow(id, context, async () => draw(await getRunPage(id, signal)));
  }
  return [
    element('div', { class: 'run-head' }, element('header', {}, above, title, verdict), tools),
    outlet,
    warnings,
    progress.node,
    summary,
    chart,
    pins.node,
    tables,
  ];
}

/**
 * @param {Run} run
 * @returns {string}
 */
function headlineWithoutReport(run) {
  if (isGoing(run)) {
    return 'Looking for a first plan';
  }
  return run.state === 'failed' ? 'This run failed' : 'Stopped without a plan';
}

/**
 * @param {RunPage} view
 * @param {boolean} hasPlan
 * @param {HTMLElement} outlet
 * @returns {Child}
 */
function toolbar({ run, parent, offersSetAside }, hasPlan, outlet) {
  const address = `#/runs/${run.id}`;

  /** @param {string[]} download */
  const save = ([text, extension]) =>
    button(
      text,
      attempt(outlet, () => download(`api/runs/${run.id}/plan.${extension}`, `${run.name}.${extension}`)),
      { 'aria-label': `Download ${text}`, class: 'download' },
    );

  const planTheRest = attempt(outlet, async () => {
    const copy = await startRun(`private/runs/${run.id}/variants`, { setAside: true, timeLimit: run.timeLimit });
    go(`/runs/${copy.id}`);
  });

  return [
    !isGoing(run) &&
      actions(
        offersSetAside && button('Set aside what cannot be planned', planTheRest, { class: 'primary' }),
        link(hasPlan ? 'What if…' : 'Change something and try again', `${address}/what-if`, {
          class: hasPlan || offersSetAside ? 'button' : 'button primary',
        }),
        hasPlan && link('Trade-off…', `${address}/trade-off`, { class: 'button' }),
        hasPlan && parent && parent.kind !== 'tradeoff' && link('Compare', `#/compare/${parent.id},${run.id}`, { class: 'button' }),
      ),
    hasPlan && element('div', { class: 'joined', role: 'group', 'aria-label': 'Downloads' }, DOWNLOADS.map(save)),
  ];
}
