function keyHelp(movable) {
  return 'Arrows go from load to load; Home and End to the first and last. Enter follows each job of a load in turn; '
    + 'N and P go to its next and previous step. + and − zoom, Page Up and Page Down pan, 0 shows the whole plan, Escape clears.'
    + (movable ? ' Shift and the arrows move a load; Enter drops it.' : '');
}

/** Everything that the pointer can do, by keyboard. */
function listenToKeys(target, gantt) {
  const { view } = gantt;
  const go = batch => batch && gantt.select(batch);

  const walk = (rows, places) => {
    const { plan, selected } = gantt;
    if (places && selected) return go(selected.lane.batches[selected.place + places]);
    const ahead = !selected ? [...view.lanes(), ...plan.lanes]
      : rows > 0 ? plan.lanes.slice(selected.lane.row + 1) : plan.lanes.slice(0, selected.lane.row).reverse();
    const lane = ahead.find(candidate => candidate.batches.length);
    return go(lane && plan.nearest(lane, selected ? (selected.start + selected.end) / 2 : view.from));
  };

  const arrow = (rows, places) => event => {
    if (!gantt.move && !(event.shiftKey && gantt.movable && gantt.selected)) return walk(rows, places);
    gantt.moveBatch(gantt.selected, move => move.nudge(rows, places));
    return gantt.reveal(gantt.move);
  };

  const step = by => {
    const route = gantt.followed?.jobs.flatMap(job => job.route) ?? [];
    go(route[route.includes(gantt.selected) ? route.indexOf(gantt.selected) + by : 0]);
  };

  const zoom = factor => {
    const middle = gantt.selected && view.x((gantt.selected.start + gantt.selected.end) / 2);
    gantt.zoom(factor, middle ? clamp(middle, view.left, view.width) : undefined);
  };

  const choose = () => (gantt.move ? gantt.endMove(true) : gantt.selected ? gantt.followNext() : walk(0, 1));
  const actions = new Map(Object.entries({
    'ArrowLeft': arrow(0, -1),
    'ArrowRight': arrow(0, 1),
    'ArrowUp': arrow(-1, 0),
    'ArrowDown': arrow(1, 0),
    'Home': () => go(gantt.selected?.lane.batches[0]),
    'End': () => go(gantt.selected?.lane.batches.at(-1)),
    'PageUp': () => gantt.pan(-view.width * 0.7),
    'PageDown': () => gantt.pan(view.width * 0.7),
    'Enter': choose,
    ' ': choose,
    'n': () => step(1),
    'p': () => step(-1),
    '+': () => zoom(1.6),
    '=': () => zoom(1.6),
    '-': () => zoom(1 / 1.6),
    '0': () => gantt.fit(),
    'Escape': () => (gantt.move ? gantt.endMove(false) : gantt.followed ? gantt.follow(null) : gantt.select(null)),
  }));

  target.addEventListener('keydown', event => {
    const action = actions.get(event.key.length === 1 ? event.key.toLowerCase() : event.key);
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action(event);
  });
}
