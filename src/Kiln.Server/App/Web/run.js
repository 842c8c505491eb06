// A run: its plan as it improves, and what can be done with it.
import { download, get, getChoices } from './api.js';
import { follow, isGoing } from './follow.js';
import { PinBoard } from './pins.js';
import { progressCard } from './progress.js';
import { inRunWords } from './settings.js';
import { stateBadge } from './state.js';
import { tradeOffScreen } from './trade-off.js';
import { attempt } from './troubles.js';
import {
  Gantt, actions, allOrders, button, capital, element, figureTiles, hint, keepUp, lateOrders, link, notice, sentenceCard, spinner,
  warningCard,
} from './ui.js';

const DOWNLOADS = [['Workbook', 'xlsx'], ['Report', 'html'], ['JSON', 'json']];

/** A note's file and line are those of the stored copy, which the user never saw. */
const plainNote = note => capital(note.replace(/^problem\.json: (line \d+[^:]*: )?/, ''));

export async function runScreen(context) {
  const { id, signal } = context;
  const [choices, first] = await Promise.all([getChoices(), get(`private/runs/${id}`, signal)]);
  if (first.run.kind === 'tradeoff') return tradeOffScreen(context, first);

  const [above, title, verdict] = [element('p', { class: 'period' }), element('h1', { tabindex: -1 }), element('p')];
  const [tools, outlet, warnings, summary, tables] = ['tools', '', '', '', ''].map(name => element('div', { class: name }));
  const chart = element('section', { class: 'card chart', 'aria-label': 'Chart', hidden: '' });
  const progress = progressCard(id, signal);
  const pins = new PinBoard(context, choices);
  let gantt, wasGoing;
  signal.addEventListener('abort', () => gantt?.destroy());

  const orderLink = order =>
    button(order.id, () => { gantt.follow(order.id); gantt.focus(); }, { class: 'link', title: 'Follow in the chart' });

  function drawChart(view) {
    const going = isGoing(view.run);
    chart.hidden = !view.report?.lanes.some(lane => lane.batches.length);
    if (!chart.hidden && gantt && going === wasGoing) gantt.update(view.report);
    else if (!chart.hidden) {
      // Loads can be moved only once the search has stopped moving them.
      const hadFocus = chart.contains(document.activeElement);
      gantt?.destroy();
      gantt = new Gantt(chart, view.report, going ? {} : pins.callbacks);
      if (hadFocus) gantt.focus();
    }

    if (!going && view.report) pins.open(view, gantt);
    wasGoing = going;
  }

  function draw(view) {
    const { run, report, parent } = view, going = isGoing(run), hasPlan = report?.figures.length > 0;
    const shown = going && !hasPlan ? null : report;
    keepUp(above, [run.name, parent, shown?.period], () =>
      [run.name, parent && [' · from ', link(parent.name, `#/runs/${parent.id}`)], shown?.period && ` · ${shown.period}`]);
    title.textContent = shown?.headline
      ?? (going ? 'Looking for a first plan' : run.state === 'failed' ? 'This run failed' : 'Stopped without a plan');
    document.title = `${run.name} - Kiln`;
    verdict.textContent = [hasPlan || going ? `Goal: ${view.goal.meaning}.` : '', shown?.verdict].join(' ');
    keepUp(warnings, view.warnings, () => warningCard(view.warnings.map(inRunWords)));
    keepUp(tools, [going, hasPlan], () => toolbar(view, hasPlan, outlet));
    progress.update(view, stateBadge(run));
    keepUp(summary, [run.state, shown?.reasons, shown?.figures], () => [
      run.error && notice('bad', run.error),
      shown && [sentenceCard('Why there is no plan', shown.reasons.map(inRunWords)), figureTiles(shown.figures)],
      going && !hasPlan && element('div', { class: 'card waiting' }, spinner(), hint('The chart appears with the first plan.')),
    ]);
    drawChart(view);
    keepUp(tables, [shown?.orders, shown?.notes], () =>
      shown && [lateOrders(shown, orderLink), allOrders(shown, orderLink),
        sentenceCard('Notes on the input', shown.notes.map(plainNote))]);
    return run;
  }

  if (isGoing(draw(first))) follow(id, context, async () => draw(await get(`private/runs/${id}`, signal)));
  return [element('div', { class: 'run-head' }, element('header', {}, above, title, verdict), tools),
    outlet, warnings, progress.node, summary, chart, pins.node, tables];
}

function toolbar({ run, parent }, hasPlan, outlet) {
  const address = `#/runs/${run.id}`;
  const save = ([text, extension]) => button(text,
    attempt(outlet, () => download(`api/runs/${run.id}/plan.${extension}`, `${run.name}.${extension}`)),
    { 'aria-label': `Download ${text}`, class: 'download' });
  return [
    !isGoing(run) && actions(
      link(hasPlan ? 'What if…' : 'Change something and try again', `${address}/what-if`,
        { class: hasPlan ? 'button' : 'button primary' }),
      hasPlan && link('Trade-off…', `${address}/trade-off`, { class: 'button' }),
      hasPlan && parent && parent.kind !== 'tradeoff' && link('Compare', `#/compare/${parent.id},${run.id}`, { class: 'button' })),
    hasPlan && element('div', { class: 'joined', role: 'group', 'aria-label': 'Downloads' }, DOWNLOADS.map(save)),
  ];
}
