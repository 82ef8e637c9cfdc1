// Joins the parts of the page, and holds its state: the grammar, the input and the recovery.
'use strict';

const TYPING_DELAY_MS = 40;
const ADDRESS_DELAY_MS = 200;
const BUSY_DELAY_MS = 500;

// --- Editors, and the jobs that load their texts ---

const grammarEditor = new Editor(byId('grammar'), () => edited(grammarJob));
const inputEditor = new Editor(byId('input'), () => edited(inputJob));
const grammarProblems = new ProblemList('grammar', grammarEditor, () => grammarTabs.open('report'));
const inputProblems = new ProblemList('input', inputEditor);

const grammarJob = new Job({
  question: 'grammar',
  text: () => grammarEditor.text,
  draw: (answer) => grammarProblems.draw(answer),
});
const inputJob = new Job({
  question: 'input',
  needs: grammarJob,
  text: () => inputEditor.text,
  draw: (answer) => inputProblems.draw(answer),
});

let wantsSentence = false;
const sentenceJob = new Job({
  question: 'sentence',
  needs: grammarJob,
  isWanted: () => wantsSentence,
  draw: ({nothing, text}) => {
    wantsSentence = false;
    if (nothing) inputProblems.announce(nothing);
    else undoably(() => replaceInput(text));
  },
});

// --- Views ---

const page = {
  update: () => scheduler.update(),
  selectInput: (range) => inputEditor.select(range),
  addRewrite: () => {
    const grammar = `%rewrite\n${grammarEditor.text.replace(/^\ufeff/, '')}`;
    undoably(() => loadState({...currentState(), grammar}));
    grammarTabs.open('rewritten');
  },
};

const tableView = new SheetView('table', grammarJob, page);
const traceView = new TraceView('trace', inputJob, page, showStep);
const views = [
  tableView,
  traceView,
  new SheetView('sets', grammarJob, page),
  new ReportView('report', grammarJob, page),
  new DiagramView('diagrams', grammarJob, page),
  new RewrittenView('rewritten', grammarJob, page),
  new CppView('cpp', grammarJob, page),
  new TreeView('tree', inputJob, page),
  new OutlineView('outline', inputJob, page),
];

const grammarTabs = new Tabs(byId('grammar-views'), page.update);
new Tabs(byId('input-views'), () => {
  // The step's highlights are there only while the trace is open.
  showStep({}, false);
  traceView.job.version++;
  page.update();
});

function showStep({token = null, cell = null}, isStepping) {
  inputEditor.highlightToken(token, isStepping);
  tableView.light(cell?.place ?? null, isStepping);
}

// --- The engine ---

const engine = new Engine(byId('engine-module').textContent, byId('engine-worker').textContent);
const jobs = [grammarJob, inputJob, sentenceJob, ...views.map((view) => view.job)];
const scheduler = new Scheduler(engine, jobs, showProgress);
let busyTimer = null;

function showProgress({busy, failed}) {
  document.body.dataset.busy = busy;
  byId('stopped').hidden = !failed;
  if (busy) {
    busyTimer ??= setTimeout(() => (byId('busy').hidden = false), BUSY_DELAY_MS);
  } else {
    clearTimeout(busyTimer);
    busyTimer = null;
    byId('busy').hidden = true;
  }
}

byId('stop').onclick = () => scheduler.stop();
byId('retry').onclick = () => scheduler.retry();

// --- State ---

const sampleMenu = JSON.parse(byId('sample-menu').textContent);
const samples = sampleMenu.flatMap((group) => group.samples);
let addressTimer = null;

function currentState() {
  return {grammar: grammarEditor.text, input: inputEditor.text, recovery: RECOVERIES[inputJob.number]};
}

function saveState(asNewEntry = false) {
  clearTimeout(addressTimer);
  byId('address-note').hidden = writeAddress(currentState(), asNewEntry);
}

function nameSample() {
  const {grammar, input} = currentState();
  byId('samples').value = samples.find((sample) => sample.grammar === grammar && sample.input === input)?.title ?? '';
}

function edited(job) {
  job.version++;
  nameSample();
  clearTimeout(addressTimer);
  addressTimer = setTimeout(saveState, ADDRESS_DELAY_MS);
  scheduler.update(TYPING_DELAY_MS);
}

function loadState({grammar, input, recovery = 'none'}) {
  clearTimeout(addressTimer);
  byId('address-note').hidden = true;
  grammarEditor.load(grammar);
  inputEditor.load(input);
  byId('recovery').value = recovery;
  inputJob.number = RECOVERIES.indexOf(recovery);
  grammarJob.version++;
  for (const view of views) {
    view.job.number = 0;
    view.body.scrollTo(0, 0);
  }
  nameSample();
  scheduler.update();
}

function replaceInput(text) {
  inputEditor.load(text);
  traceView.job.number = 0;
  edited(inputJob);
}

/** Makes a change so that the browser's Back button undoes it. */
function undoably(change) {
  saveState();
  change();
  saveState(true);
}

byId('samples').append(...sampleMenu.map((group) =>
  element('optgroup', {label: group.title}, group.samples.map(({title}) => element('option', {value: title}, title)))));
byId('samples').onchange = ({target}) => undoably(() => loadState(samples.find(({title}) => title === target.value)));

byId('sentence').onclick = () => {
  wantsSentence = true;
  sentenceJob.number = Math.floor(Math.random() * 2 ** 31);
  scheduler.update();
};

byId('recovery').onchange = ({target}) => {
  inputJob.number = RECOVERIES.indexOf(target.value);
  edited(inputJob);
};

copyOnClick(byId('copy-link'), () => {
  saveState();
  return location.href;
});

// An address with no state in it leaves the editors as they are.
addEventListener('hashchange', () => {
  const state = readAddress();
  if (state) loadState(state);
});

loadState(readAddress() ?? samples[0]);
