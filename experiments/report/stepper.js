// Draws the stepper's charts, and answers the keys and the mouse. stepper_chart.h describes the data.
// Users' text goes into the page only as text nodes.
'use strict';

const WHOLE_SET = 12; // a set of up to so many items is shown whole
const FIRST_ITEMS = 2; // a larger one shows so many from each inference, and its last
const MORE_ITEMS = 200; // and so many more at each request
const MERGED_ITEMS = 24; // besides up to so many that light up
const MAY_RUN_LEFTWARDS = /[\u0590-\u08ff\u200f\u202a-\u202e\u2066-\u2069\ufb1d-\ufeff\u{10800}-\u{1efff}]/u;

const byId = id => document.getElementById(id);
const {words, charts} = JSON.parse(byId('data').textContent);
const inferences = byId('inferences').content;
const inferenceNames = new Map([...inferences.children].map(explanation => // "Swap (R1)." gives "swap"
  [explanation.id, explanation.firstChild.textContent.replace(/( \(.*)?\.$/, '').toLowerCase()]));
const grammarLines = byId('grammar')?.textContent.trimEnd().split('\n') ?? [];
const pane = byId('pane');

let position = 0; // how many words have been read
let chosen = null; // an item
let lights = new Map(); // from an item to 'chosen', 'premise' or 'merged'

// ---- The data ----

// A cell is one set of one chart. Each item learns its cell and its number in the chart.
for (const chart of charts) {
  chart.items = chart.sets.flat();
  chart.items.forEach((item, number) => item.number = number);
  let soFar = 0;
  chart.cells = chart.sets.map((items, position) => {
    soFar += items.length;
    const shown = items.length <= WHOLE_SET ? items.length : 0; // all before this place are shown
    const cell = {chart, position, items, soFar, shown};
    items.forEach(item => item.cell = cell);
    return cell;
  });
}
const mostItems = Math.max(1, ...charts.map(chart => chart.items.length));

const premisesOf = item => item.premises.map(number => item.cell.chart.items[number]);

// The items of a chart that Barton's parser merges with this one, which is among them.
function mergedWith(item, chart) {
  const merged = new Set(item.merged);
  return chart.sets[item.cell.position].filter(other => other.merged?.some(number => merged.has(number)));
}

// ---- Pieces of the page ----

const figure = number => number.toLocaleString('en');
const counted = (number, noun) => `${figure(number)} ${noun}${number === 1 ? '' : 's'}`;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function button(className, action, ...children) {
  const made = element('button', className, ...children);
  made.addEventListener('click', action);
  return made;
}

// A name in a right-to-left script is set apart, so that it cannot reorder the notation round it.
// A line may break after a comma or colon, but not within a span such as (0,2).
function notation(text) {
  const pieces = text.split(/([^\s,;:'"()[\]{}⟨⟩]+|[,:](?![ \d]))/);
  return pieces.flatMap((piece, i) => {
    const isMatch = i % 2 === 1; // the others are the text between matches
    if (isMatch && ',:'.includes(piece))
      return [piece, element('wbr', '')];
    return isMatch && MAY_RUN_LEFTWARDS.test(piece) ? [element('bdi', '', piece)] : [piece];
  });
}

// Each line is a block, so that the style can indent what wraps.
const blocks = lines => lines.map(line => element('div', 'line', ...notation(line || ' ')));

// From a name such as "predict" to the items that this inference made.
function byInference(items) {
  const groups = new Map();
  for (const item of items) {
    const name = inferenceNames.get(item.inference);
    if (!groups.has(name))
      groups.set(name, []);
    groups.get(name).push(item);
  }
  return groups;
}

// The last is often the longest phrase, such as the whole sentence.
const firstAndLast = items => [...items.slice(0, FIRST_ITEMS), items.at(-1)];

function itemsToShow(cell) {
  const litAs = light => cell.items.filter(item => lights.get(item) === light);
  const shown = new Set([
    ...cell.items.slice(0, cell.shown),
    ...[...byInference(cell.items).values()].flatMap(firstAndLast),
    ...litAs('chosen'), ...litAs('premise'), ...litAs('merged').slice(0, MERGED_ITEMS),
  ]);
  return cell.items.filter(item => shown.has(item));
}

function showMore(cell) {
  const firstNew = cell.items[cell.shown];
  cell.shown += MORE_ITEMS;
  drawCell(cell);
  firstNew.button.focus({preventScroll: true});
}

function moreButton(cell, shown) {
  const isShown = new Set(shown);
  const hidden = cell.items.filter(item => !isShown.has(item));
  const lit = hidden.filter(item => lights.has(item)).length;
  const label = `and ${figure(hidden.length)} more${lit ? `, ${figure(lit)} of them lit` : ''}`;
  return button('more', () => showMore(cell), label);
}

// Tab stops once in each set: at the chosen item, or else the first.
function drawCell(cell) {
  const shown = itemsToShow(cell);
  const tabStop = chosen?.cell === cell ? chosen : shown[0];
  for (const item of shown) {
    item.button = button(`item ${lights.get(item) ?? ''}`, () => chooseInPlace(item), ...notation(item.text));
    item.button.tabIndex = item === tabStop ? 0 : -1;
    item.button.setAttribute('aria-pressed', item === chosen);
  }
  const size = element('div', 'size', element('b', '', counted(cell.items.length, 'item')));
  size.dataset.engine = cell.chart.engine;
  if (cell.items.length > WHOLE_SET)
    size.append(': ', [...byInference(cell.items)].map(([name, made]) => `${figure(made.length)}\u00a0${name}`).join(', '));
  cell.element.replaceChildren(size, ...shown.map(item => item.button));
  if (shown.length < cell.items.length)
    cell.element.append(moreButton(cell, shown));
}

function makeHead(chart) {
  chart.running = element('span', 'running');
  chart.bar = element('div', '');
  chart.head = element('div', 'head',
    element('span', 'name', chart.engine),
    chart.running,
    element('span', 'final', figure(chart.items.length)),
    element('span', 'unit', ' items'),
    element('div', 'bar', chart.bar),
    element('span', 'outcome', element('b', '', chart.accepted ? 'accepted' : 'rejected'),
      ` in ${counted(chart.steps, 'step')}, `, element('span', '', counted(chart.duplicates, 'duplicate'))));
  chart.head.title = chart.summary;
  return chart.head;
}

function makeTotal(chart) {
  chart.total = element('b', '');
  return button('', () => pane.scrollTo({left: chart.head.offsetLeft}), chart.engine, chart.total);
}

function makeRow(set) {
  const label = element('span', '', `Set ${set}`);
  if (set > 0)
    label.append(', after ', element('bdi', '', words[set - 1].text));
  if (set > 0 && !words[set - 1].known)
    label.append(', which the grammar lacks');
  const cells = charts.map(chart => chart.cells[set]);
  for (const cell of cells) {
    cell.element = element('div', 'cell');
    cell.element.setAttribute('role', 'group');
    cell.element.setAttribute('aria-label', `${cell.chart.engine}, set ${set}`);
    drawCell(cell);
  }
  return element('div', 'set', element('h2', 'label', label), element('div', 'columns', ...cells.map(cell => cell.element)));
}

function makeWord(word, i) {
  const made = button(word.known ? '' : 'unknown', () => goTo(i + 1), element('bdi', '', word.text));
  made.title = word.text;
  made.tabIndex = -1;
  return made;
}

// ---- The chosen item ----

// Shows a part of the panel with these contents in its last element, or hides it if there are none.
function fill(id, contents) {
  byId(id).hidden = contents.length === 0;
  byId(id).lastElementChild.replaceChildren(...contents);
}

// The line of the grammar with this number, and those that a backslash joins to it.
function sourceLines(number) {
  let last = number;
  while (grammarLines[last - 1]?.trimEnd().endsWith('\\'))
    last++;
  return grammarLines.slice(number - 1, last).map(line => line.trim());
}

function mergedButtons(item) {
  const hasOthers = items => items.some(other => other !== item);
  return charts.map(chart => mergedWith(item, chart)).filter(hasOthers).map(items =>
    button('item merged', () => follow(items[0]), `${counted(items.length, 'item')} of ${items[0].cell.chart.engine}`));
}

function drawChoice() {
  byId('hint').hidden = Boolean(chosen);
  byId('choice').hidden = !chosen;
  if (!chosen)
    return;
  const {chart, position: set} = chosen.cell;
  const rule = chart.rules[chosen.rule] ?? '';
  const source = chosen.line ? sourceLines(chosen.line) : [];
  byId('choice-place').textContent = `${chart.engine}, set ${set}`;
  byId('choice-item').replaceChildren(...notation(chosen.text));
  byId('choice-inference').replaceChildren(...inferences.getElementById(chosen.inference).cloneNode(true).childNodes);
  fill('choice-found', chosen.found ? notation(chosen.found) : []);
  fill('choice-premises', premisesOf(chosen).map(item => button('item premise', () => follow(item), ...notation(item.text))));
  fill('choice-rule', rule ? blocks(rule.split('\n')) : []);
  fill('choice-line', source[0] === rule ? [] : blocks(source));
  byId('choice-line').querySelector('span').textContent = chosen.line;
  fill('choice-merged', mergedButtons(chosen));
}

function choose(item) {
  const before = lights;
  chosen = item;
  lights = new Map();
  if (item) {
    charts.flatMap(chart => mergedWith(item, chart)).forEach(other => lights.set(other, 'merged'));
    premisesOf(item).forEach(premise => lights.set(premise, 'premise'));
    lights.set(item, 'chosen');
  }
  new Set([...before.keys(), ...lights.keys()].map(lit => lit.cell)).forEach(drawCell);
  drawChoice();
}

// Items that light up above the chosen one must not move it from under the pointer.
function chooseInPlace(item) {
  const top = item.button.getBoundingClientRect().top;
  choose(item);
  pane.scrollTop += item.button.getBoundingClientRect().top - top;
  focusOn(item);
}

function focusOn(item) {
  item.button.focus({preventScroll: true});
  item.button.scrollIntoView({block: 'nearest', inline: 'nearest'});
}

function follow(item) {
  choose(item);
  focusOn(item);
}

function letGo() {
  const cell = chosen?.cell;
  choose(null);
  cell?.items[0].button.focus({preventScroll: true});
}

// With nothing chosen, the keys start at the newest set that has an item.
function firstChoice() {
  const cells = charts.map(chart => chart.cells.findLast(cell => cell.position <= position && cell.items.length));
  return cells.find(Boolean)?.items[0];
}

function chooseInChart(by) {
  const item = chosen ? chosen.cell.chart.items[chosen.number + by] : firstChoice();
  if (item && item.cell.position <= position)
    follow(item);
}

function chooseAcross(by) {
  if (!chosen)
    return chooseInChart(0);
  for (let i = charts.indexOf(chosen.cell.chart) + by; charts[i]; i += by) {
    const item = mergedWith(chosen, charts[i])[0] ?? charts[i].sets[chosen.cell.position][0];
    if (item)
      return follow(item);
  }
}

// ---- Moving through the sentence ----

function drawPosition() {
  rows.forEach((row, set) => {
    row.classList.toggle('future', set > position);
    row.classList.toggle('current', set === position);
  });
  wordButtons.forEach((word, i) => {
    word.classList.toggle('read', i < position);
    word.setAttribute('aria-current', i + 1 === position);
  });
  for (const chart of charts) {
    const soFar = chart.cells[position].soFar;
    chart.running.textContent = chart.total.textContent = figure(soFar);
    chart.bar.style.width = `${100 * soFar / mostItems}%`;
  }
  for (const id of ['first', 'back'])
    byId(id).setAttribute('aria-disabled', position === 0);
  for (const id of ['next', 'last'])
    byId(id).setAttribute('aria-disabled', position === words.length);
  byId('charts').classList.toggle('ended', position === words.length);
  byId('place').textContent = words.length ? `${position} of ${counted(words.length, 'word')}` : 'the empty sentence';
}

// Scrolls so that as much as possible of the newest set shows below the heads.
function goTo(wanted) {
  position = Math.max(0, Math.min(wanted, words.length));
  if (chosen?.cell.position > position)
    choose(null);
  drawPosition();
  pane.scrollTop += rows[position].getBoundingClientRect().top - heads.getBoundingClientRect().bottom;
  wordButtons[Math.max(position - 1, 0)]?.scrollIntoView({block: 'nearest', inline: 'center'});
}

// The keys that scroll are left to the browser while the legend is being read.
function actionOf(event) {
  const across = {ArrowLeft: () => chooseAcross(-1), ArrowRight: () => chooseAcross(1)};
  const anywhere = {ArrowLeft: () => goTo(position - 1), ArrowRight: () => goTo(position + 1), Escape: letGo};
  const onCharts = {
    ArrowUp: () => chooseInChart(-1), ArrowDown: () => chooseInChart(1), Home: () => goTo(0), End: () => goTo(words.length),
  };
  if (event.altKey || event.ctrlKey || event.metaKey)
    return undefined;
  if (event.shiftKey)
    return across[event.key];
  return anywhere[event.key] ?? (scrollY < innerHeight / 4 ? onCharts[event.key] : undefined);
}

// ---- Starting ----

const heads = element('div', 'heads columns', ...charts.map(makeHead));
const rows = charts[0].sets.map((_, set) => makeRow(set));
const wordButtons = words.map(makeWord);
byId('charts').style.setProperty('--columns', charts.length);
byId('charts').append(heads, ...rows);
byId('words').append(...wordButtons);
byId('totals').append(...charts.map(makeTotal));
fill('side-grammar', blocks(grammarLines));
byId('first').addEventListener('click', () => goTo(0));
byId('back').addEventListener('click', () => goTo(position - 1));
byId('next').addEventListener('click', () => goTo(position + 1));
byId('last').addEventListener('click', () => goTo(words.length));
byId('close').addEventListener('click', letGo);
addEventListener('keydown', event => {
  const action = actionOf(event);
  if (action) {
    event.preventDefault();
    action();
  }
});
drawPosition();
