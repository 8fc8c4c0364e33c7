// Shows one step of the data that page.c wrote. Names reach the page only as text nodes.
'use strict';

(function () {
  const MOST_LINKS = 1000;
  const MOST_ROWS = 100;
  const MOST_LANE_NAMES = 8;
  const SIDE = 1000;
  const byId = (id) => document.getElementById(id);
  const data = JSON.parse(byId('data').textContent);

  function records(rows, names) {
    return rows.map((row) => Object.fromEntries(names.map((name, i) => [name, row[i]])));
  }

  const steps = records(data.steps, ['box', 'task', 'sentence', 'side', 'memory', 'cost', 'time',
    'held', 'scratch', 'left', 'right', 'top']);
  const items = records(data.items, ['name', 'size', 'fate', 'bar', 'first', 'end']);
  const boxes = records(data.boxes, ['x', 'y', 'width', 'height', 'name', 'note', 'isData',
    'first', 'end']);
  const isMinCut = data.splitName === 'min-cut';
  const links = records(data.links, ['path', 'left', 'right', 'first', 'end', 'control', 'split']);
  const slots = records(data.slots, ['worker', 'right', 'over', 'falls']);
  const state = { step: 0, whole: false, timer: null, view: null };
  const isLit = (thing) => thing.first <= state.step && state.step < thing.end;
  const clamp = (value, low, high) => Math.max(low, Math.min(value, high));

  function setTexts(texts) {
    Object.entries(texts).forEach(([id, text]) => { byId(id).textContent = text; });
  }

  function addElement(parent, tag, text) {
    const element = parent.appendChild(document.createElement(tag));
    element.textContent = text;
    return element;
  }

  function addShape(parent, tag, attributes, text) {
    const shape = parent.appendChild(document.createElementNS(byId('graph').namespaceURI, tag));
    Object.entries(attributes).forEach(([name, value]) => shape.setAttribute(name, value));
    shape.textContent = text || '';
    return shape;
  }

  // A window stays where it is for as long as the task lies well inside it.
  function follow(before, middle, size, whole) {
    if (whole <= size) return (whole - size) / 2;
    const stays = before !== null && Math.abs(before + size / 2 - middle) < size / 4;
    return clamp(stays ? before : middle - size / 2, 0, whole - size);
  }

  function chooseView() {
    const frame = byId('graph-frame').getBoundingClientRect();
    const type = parseFloat(getComputedStyle(document.body).fontSize) / 15;
    const fit = Math.min(frame.width / data.width, frame.height / data.height);
    const least = Math.min(data.leastScale * type, data.layered ? Infinity : frame.height / data.height);
    const fits = fit >= 0.85 * least;
    const scale = fits || state.whole ? Math.min(fit, 1.3 * type) : least;
    const box = boxes[steps[state.step].box];
    const before = state.view || { x: null, y: null };
    const width = frame.width / scale;
    const height = frame.height / scale;
    byId('zoom').hidden = fits || !data.layered;
    setTexts({
      'zoom': state.whole ? 'Follow the task' : 'Show all',
      'graph-note': data.layered ? '' : 'the tasks around this step, in order',
    });
    return {
      x: follow(before.x, box.x + box.width / 2, width, data.width),
      y: follow(before.y, box.y + box.height / 2, height, data.height),
      width,
      height,
    };
  }

  function drawLink(parent, link) {
    addShape(parent, 'path', { d: link.path, class: link.control ? 'control' : isLit(link) ? 'held' : '' });
    if (link.split) addShape(parent, 'path', { d: link.split, class: 'split' });
  }

  function drawBox(parent, box) {
    const taskState = isLit(box) ? 'running' : box.first < state.step ? 'done' : '';
    const look = box.isData ? `data ${isLit(box) ? 'held' : ''}` : `task ${taskState}`;
    const group = addShape(parent, 'g', { class: look, transform: `translate(${box.x} ${box.y})` });
    const x = box.width / 2;
    addShape(group, 'rect', { width: box.width, height: box.height, rx: box.isData ? box.height / 2 : 4 });
    addShape(group, 'text', { x, y: box.note ? 23 : 19.5 }, box.name);
    if (box.note) addShape(group, 'text', { x, y: 41, class: 'note' }, box.note);
    if (box.isData) return;
    addShape(group, 'title', {}, steps[box.first].task);
    group.addEventListener('click', () => jump(box.first));
  }

  // Only what is in sight is drawn, so a step costs little however large the graph is.
  function drawGraph() {
    const view = chooseView();
    const inSight = (left, right) => right >= view.x && left <= view.x + view.width;
    const seen = data.layered ? links.filter((link) => inSight(link.left, link.right)) :
      links.filter((link) => inSight(link.left, link.left) || inSight(link.right, link.right))
        .slice(0, MOST_LINKS);
    const shapes = document.createDocumentFragment();
    seen.filter((link) => !isLit(link)).forEach((link) => drawLink(shapes, link));
    seen.filter(isLit).forEach((link) => drawLink(shapes, link));
    boxes.filter((box) => inSight(box.x, box.x + box.width)).forEach((box) => drawBox(shapes, box));
    byId('graph').setAttribute('viewBox', `${view.x} ${view.y} ${view.width} ${view.height}`);
    byId('graph').replaceChildren(shapes);
    state.view = view;
  }

  function drawCut() {
    const list = byId('cut');
    const scratch = steps[state.step].scratch;
    const held = items.filter(isLit);
    const rows = held.slice(0, MOST_ROWS);
    if (scratch) rows.unshift({ name: 'scratch', size: scratch, fate: 'while this task runs', bar: 0 });
    list.replaceChildren();
    rows.forEach((item) => {
      const row = addElement(list, 'li', '');
      row.style.backgroundSize = `${item.bar}% 100%`;
      addElement(row, 'span', item.name);
      addElement(row, 'b', item.size);
      addElement(row, 'small', item.fate);
    });
    if (held.length > MOST_ROWS) addElement(list, 'li', 'and smaller ones');
  }

  function markLanes() {
    slots.forEach((slot, step) => {
      const begun = slot.over > state.step ? 'running' : 'done';
      const look = step > state.step ? '' : begun;
      if (slot.bar.className !== look) slot.bar.className = look;
    });
  }

  function go(wanted) {
    state.step = clamp(wanted, 0, steps.length - 1);
    const step = steps[state.step];
    setTexts({
      'counter': `step ${state.step + 1}/${steps.length}`,
      'task': step.task,
      'side': step.side,
      'sentence': step.sentence,
      'memory': step.memory,
      'cost-so-far': step.cost,
      'time': step.time,
      'held': step.held,
    });
    byId('slider').value = state.step + 1;
    byId('past-area').setAttribute('width', step.right);
    byId('now').setAttribute('d', `M${step.left} 0${outline(state.step)}V0z`);
    drawGraph();
    drawCut();
    markLanes();
  }

  function pause() {
    clearInterval(state.timer);
    state.timer = null;
    setTexts({ play: 'Play' });
  }

  function jump(step) {
    pause();
    go(step);
  }

  function playOrPause() {
    if (state.timer !== null) return pause();
    if (state.step === steps.length - 1) go(0);
    setTexts({ play: 'Pause' });
    state.timer = setInterval(() => {
      go(state.step + 1);
      if (state.step === steps.length - 1) pause();
    }, clamp(30000 / steps.length, 100, 1500));
  }

  function place(element, side, at) {
    element.style[side] = `${100 * at / SIDE}%`;
  }

  function drawTicks(ticks, axis, side) {
    ticks.forEach(([at, text]) => {
      const label = addElement(byId('plot'), 'span', text);
      label.className = axis;
      place(label, side, at);
    });
  }

  function drawLanes() {
    const pitch = SIDE / data.workers.length;
    const named = Math.ceil(data.workers.length / MOST_LANE_NAMES);
    byId('lanes').hidden = slots.length === 0;
    document.body.classList.toggle('on-workers', slots.length > 0);
    data.workers.forEach((name, worker) => {
      if (worker % named !== 0) return;
      place(addElement(byId('lanes'), 'span', `worker ${name}`), 'top', worker * pitch);
    });
    slots.forEach((slot, step) => {
      slot.bar = addElement(byId('lanes'), 'i', named === 1 ? steps[step].task : '');
      slot.bar.title = steps[step].task;
      slot.bar.addEventListener('click', () => jump(step));
      place(slot.bar, 'left', steps[step].left);
      place(slot.bar, 'width', slot.right - steps[step].left);
      place(slot.bar, 'top', slot.worker * pitch);
      place(slot.bar, 'height', 0.9 * pitch);
    });
  }

  // On several workers memory falls within a step, as tasks end.
  function outline(step) {
    const falls = slots.length > 0 ? slots[step].falls : [];
    return `V${steps[step].top}${falls.map(([at, top]) => `H${at}V${top}`).join('')}H${steps[step].right}`;
  }

  function drawProfile() {
    const curve = `M0 0${steps.map((_, step) => outline(step)).join('')}V0`;
    const peak = steps[data.peakStep];
    const split = steps[data.splitStep];
    byId('curve').setAttribute('d', curve);
    byId('curve-past').setAttribute('d', curve);
    byId('grid').setAttribute('d', data.yTicks.map(([at]) => `M0 ${at}H${SIDE}`).join(''));
    byId('average-line').setAttribute('d', `M0 ${data.averageAt}H${SIDE}`);
    const lines = isMinCut ? [-3, 3] : [0];
    const upright = (x) => `M${split.right + x} 0V${SIDE}`;
    if (split) byId('split-line').setAttribute('d', lines.map(upright).join(''));
    place(byId('peak-mark'), 'left', slots.length > 0 ? peak.left : (peak.left + peak.right) / 2);
    place(byId('peak-mark'), 'bottom', peak.top);
    drawTicks(data.xTicks, 'x', 'left');
    drawTicks(data.yTicks, 'y', 'bottom');
  }

  const actions = {
    'first': () => jump(0),
    'back': () => jump(state.step - 1),
    'next': () => jump(state.step + 1),
    'last': () => jump(steps.length - 1),
    'play': playOrPause,
    'to-peak': () => jump(data.peakStep),
    'to-split': () => jump(data.splitStep === null ? state.step : data.splitStep),
    'zoom': () => { state.whole = !state.whole; drawGraph(); },
  };

  // The explorer's keys. Presentation remotes send Page Down and Page Up.
  const keys = new Map(Object.entries({
    'first': ['Home', 'g'],
    'back': ['ArrowLeft', 'PageUp', 'h'],
    'next': ['ArrowRight', 'PageDown', 'l', ' '],
    'last': ['End', 'G'],
    'play': ['P'],
    'to-peak': ['p'],
    'to-split': ['c'],
  }).flatMap(([id, names]) => names.map((name) => [name, actions[id]])));

  function onKey(event) {
    const pressesButton = event.key === ' ' && event.target.tagName === 'BUTTON';
    const scrollKeys = [' ', 'Home', 'End', 'PageUp', 'PageDown'];
    const scrollsList = event.target.id === 'cut' && scrollKeys.includes(event.key);
    if (event.ctrlKey || event.altKey || event.metaKey || pressesButton || scrollsList) return;
    if (!keys.has(event.key)) return;
    event.preventDefault();
    keys.get(event.key)();
  }

  function onPlotClick(event) {
    const plot = byId('plot').getBoundingClientRect();
    const at = SIDE * (event.clientX - plot.left) / plot.width;
    const found = steps.findIndex((step) => step.right > at);
    jump(found < 0 ? steps.length - 1 : found);
  }

  // An address that ends in #step=4 opens at that step.
  function goToAddress() {
    const match = /^#step=(\d+)$/.exec(location.hash);
    jump(match ? Number(match[1]) - 1 : data.start);
  }

  document.title = `${data.title} · cutwalk`;
  document.body.classList.toggle('min-cut', isMinCut);
  setTexts(data.totals);
  setTexts({
    'title': data.title,
    'summary': data.summary,
    'cost-name': data.costName,
    'cost-words': data.costWords,
    'x-label': data.xLabel,
    'to-split': isMinCut ? 'Min-cut' : 'Split',
  });
  document.querySelectorAll('.split-name').forEach((name) => { name.textContent = data.splitName; });
  document.querySelectorAll('.if-split').forEach((part) => { part.hidden = data.splitStep === null; });
  Object.entries(actions).forEach(([id, action]) => byId(id).addEventListener('click', action));
  byId('slider').max = steps.length;
  byId('slider').addEventListener('input', (event) => jump(Number(event.target.value) - 1));
  byId('plot').addEventListener('click', onPlotClick);
  document.addEventListener('keydown', onKey);
  window.addEventListener('hashchange', goToAddress);
  drawLanes();
  drawProfile();
  goToAddress();
  new ResizeObserver(drawGraph).observe(byId('graph-frame'));
}());
