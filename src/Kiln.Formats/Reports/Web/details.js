/** The panel under the chart: the selected batch with its jobs, and the followed job with its steps. */
function showDetails(panel, gantt) {
  const { plan, selected, followed } = gantt;

  // The pressed button is about to be replaced, so the focus goes back to the chart.
  const chip = (text, act, attributes) => button(text, () => { act(); gantt.focus(); }, { class: 'chip', ...attributes });
  const row = (title, text, chips) =>
    element('div', { class: 'row' }, element('strong', {}, title), element('span', {}, text), element('div', { class: 'chips' }, chips));
  const jobChip = ({ job }) => chip(jobLabel(job), () => gantt.follow(job.id), { 'aria-pressed': Boolean(followed?.jobs.includes(job)) });
  const stepChip = (batch, index) => chip(`${index + 1}. ${stepLabel(plan, batch)}`, () => gantt.select(batch));

  fill(panel,
    selected && row(selected.lane.name, batchFacts(plan, selected).join(' · '), selected.members.map(jobChip)),
    followed && row(followed.name, outcome(plan, followed.jobs), [
      followed.jobs.length > 1 ? followed.jobs.map(job => jobChip({ job })) : followed.jobs[0].route.map(stepChip),
      chip('Stop following', () => gantt.follow(null)),
    ]),
    !selected && !followed && element('p', { class: 'hint' },
      'Click a job to follow its route. Drag to pan; Ctrl and the wheel, or a pinch, to zoom.'));
}

/** Shows lines of text beside a place on the canvas, on the side that has room; hides them if there are none. */
function showTip(tip, view, place, title, lines) {
  tip.hidden = !place;
  if (!place) return;
  fill(tip, element('strong', {}, title), lines.map(line => element('div', {}, line)));
  const [width, height] = [tip.offsetWidth, tip.offsetHeight];
  tip.style.left = `${Math.max(0, place.x + 14 + width > view.width ? place.x - 14 - width : place.x + 14)}px`;
  tip.style.top = `${place.y + 16 + height > view.height ? place.y - 12 - height : place.y + 16}px`;
}
