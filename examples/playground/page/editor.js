// A textarea over a backdrop that has the same text, with line numbers and highlights.
//
// All offsets are in `text`, which differs from the textarea's value in two ways. A textarea turns CRLF and CR into
// LF, and `text` keeps them. And a browser takes seconds to lay out megabytes, so the textarea holds only a part.
'use strict';

const LINE_END = /\r\n?|\n/g;

const withPlainLineEnds = (text) => text.replace(/\r\n?/g, '\n');

/** What a part may cost to lay out, in plain letters. */
const PART_COST = 40_000;

/** Lines cost more than letters, and so do tabs, combining accents, emoji and right-to-left scripts. */
const costOf = (unit) => (unit === 10 || unit === 13 ? 20 : unit < 32 || unit >= 0x300 ? 12 : 1);

/** How far a budget goes from an offset, forwards (1) or backwards (-1). */
function reach(text, offset, direction, budget) {
  const last = direction > 0 ? text.length : 0;
  for (; offset !== last && budget > 0; offset += direction)
    budget -= costOf(text.charCodeAt(direction > 0 ? offset : offset - 1));
  return offset;
}

/** How many items two sequences share at their start, and how many others at their end. */
function commonEnds(before, after, areEqual) {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && areEqual(before[head], after[head])) head++;
  let tail = 0;
  while (head + tail < shorter && areEqual(before.at(-1 - tail), after.at(-1 - tail))) tail++;
  return {head, tail};
}

class Editor {
  text = '';

  #area;
  #backdrop;
  #scroller;
  #pager = new Pager();
  #onEdit;
  #begin = 0; // of the part that is shown
  #end = 0;
  #firstLine = 1;
  #problems = []; // each `{kind, begin, end}`
  #token = [];

  constructor(area, onEdit) {
    this.#area = area;
    this.#backdrop = area.previousElementSibling;
    this.#scroller = area.closest('.editor');
    this.#onEdit = onEdit;
    this.#scroller.before(this.#pager.bar);
    area.addEventListener('beforeinput', (event) => {
      if (!event.inputType.startsWith('history')) this.#divertLargeEdit(event, event.data ?? '');
    });
    area.addEventListener('paste', (event) => this.#divertLargeEdit(event, event.clipboardData.getData('text')));
    for (const type of ['copy', 'cut']) area.addEventListener(type, (event) => this.#copyAll(event));
    area.addEventListener('input', () => this.#takeEdit());
  }

  load(text) {
    this.text = text;
    this.#problems = [];
    this.#token = [];
    this.#showPartFrom(0);
  }

  highlightProblems(problems) {
    this.#problems = problems.map(({kind, range}) => ({kind, ...range}));
    this.#paint();
  }

  /** Highlights the token that the parser is at, or with null, none. */
  highlightToken(range, scrollsThere) {
    this.#token = range ? [{kind: 'current', ...range}] : [];
    if (range && scrollsThere) this.#reveal(range.begin);
    else this.#paint();
  }

  select({begin, end}) {
    this.#reveal(Math.min(begin, this.text.length));
    this.#area.focus({preventScroll: true});
    this.#area.setSelectionRange(this.#shownOffset(begin), this.#shownOffset(Math.min(end, this.#end)));
    this.#scroller.scrollIntoView({block: 'nearest'});
  }

  // --- Offsets ---

  get #part() {
    return this.text.slice(this.#begin, this.#end);
  }

  #shownOffset(offset) {
    return withPlainLineEnds(this.text.slice(this.#begin, offset)).length;
  }

  #textOffset(shownOffset) {
    let offset = this.#begin;
    for (let passed = 0; passed < shownOffset; passed++) offset += this.text.startsWith('\r\n', offset) ? 2 : 1;
    return offset;
  }

  /** The offset, or the one before if it is inside a surrogate pair or a CRLF. */
  #boundary(offset) {
    const splits = this.text.codePointAt(offset - 1) > 0xffff || this.text.startsWith('\r\n', offset - 1);
    return offset > 0 && splits ? offset - 1 : offset;
  }

  // --- The part that is shown ---

  /** The end of a part of at most `scale` times the usual size; at a line end, if there is one. */
  #endOfPart(begin, scale = 1) {
    const limit = this.#boundary(reach(this.text, begin, 1, scale * PART_COST));
    if (limit === this.text.length) return limit;
    const last = [...this.text.slice(begin, limit).matchAll(LINE_END)].at(-1);
    return last ? begin + last.index + last[0].length : limit;
  }

  /** A start for a part that has `offset` about `share` of the way through it; a line's, if there is one. */
  #startBefore(offset, share) {
    const limit = this.#boundary(reach(this.text, offset, -1, share * PART_COST));
    if (limit === 0) return limit;
    const [first] = this.text.slice(limit, offset).matchAll(LINE_END);
    const start = first ? limit + first.index + first[0].length : limit;
    return start < offset ? start : limit;
  }

  #showPartFrom(begin) {
    this.#begin = begin;
    this.#end = this.#endOfPart(begin);
    this.#firstLine = 1;
    for (let at = 0; at < begin; at++)
      if (this.text[at] === '\n' || (this.text[at] === '\r' && this.text[at + 1] !== '\n')) this.#firstLine++;
    this.#area.value = this.#part;
    this.#area.setSelectionRange(0, 0);
    this.#scroller.scrollTop = 0;
    this.#paint();
  }

  #showPartAround(offset) {
    this.#showPartFrom(this.#endOfPart(0) === this.text.length ? 0 : this.#startBefore(offset, 0.25));
    // A short line and then a very long one make a part that ends early.
    if (!this.#isShown(offset)) this.#showPartFrom(this.#boundary(offset));
  }

  #isShown(offset) {
    return offset >= this.#begin && (offset < this.#end || this.#end === this.text.length);
  }

  #reveal(offset) {
    if (!this.#isShown(offset)) this.#showPartAround(offset);
    this.#paint([{kind: 'sought', begin: offset, end: offset}]);
    const sought = this.#backdrop.querySelector('.sought');
    if (sought) scrollWithin(this.#scroller, sought);
  }

  // --- Edits ---

  /** Selecting all of a part stands for selecting the whole text. */
  get #isLongTextSelected() {
    const {selectionStart, selectionEnd, value} = this.#area;
    return this.#end - this.#begin < this.text.length && value !== '' && selectionEnd - selectionStart === value.length;
  }

  #copyAll(event) {
    if (!this.#isLongTextSelected) return;
    event.preventDefault();
    event.clipboardData.setData('text/plain', this.text);
    if (event.type === 'cut') this.#replace(0, this.text.length, '');
  }

  /** Keeps from the textarea an edit that it would be slow at, or that reaches outside its part. */
  #divertLargeEdit(event, inserted) {
    const isLarge = reach(inserted, 0, 1, PART_COST) < inserted.length;
    if (!event.cancelable || !(isLarge || this.#isLongTextSelected)) return;
    event.preventDefault();
    const {selectionStart, selectionEnd} = this.#area;
    if (this.#isLongTextSelected) this.#replace(0, this.text.length, inserted);
    else this.#replace(this.#textOffset(selectionStart), this.#textOffset(selectionEnd), inserted);
  }

  #replace(begin, end, inserted) {
    this.#splice(begin, end, inserted);
    this.#showCaretAt(begin + inserted.length);
    this.#onEdit();
  }

  #showCaretAt(offset) {
    this.#showPartAround(offset);
    this.select({begin: offset, end: offset});
  }

  /** Finds what changed in the textarea, and changes only that in `text`. */
  #takeEdit() {
    const before = withPlainLineEnds(this.#part);
    const after = this.#area.value;
    const {head, tail} = commonEnds(before, after, (a, b) => a === b);
    const begin = this.#textOffset(head);
    const inserted = after.slice(head, after.length - tail);
    this.#splice(begin, this.#textOffset(before.length - tail), inserted);

    // A part may grow a little, so that typing does not push its end out of sight.
    const isInStep = this.#end <= this.#endOfPart(this.#begin, 1.25) && withPlainLineEnds(this.#part) === after;
    if (isInStep) this.#paint();
    else this.#showCaretAt(begin + inserted.length);
    this.#area.scrollTop = 0;
    this.#onEdit();
  }

  /** The highlights move with the text, until the engine gives new ones. */
  #splice(begin, end, inserted) {
    const growth = inserted.length - (end - begin);
    this.text = this.text.slice(0, begin) + inserted + this.text.slice(end);
    this.#end += growth;
    const moved = (range) => ({...range, begin: range.begin + growth, end: range.end + growth});
    this.#problems = this.#problems.flatMap((range) =>
      range.end <= begin ? [range] : range.begin >= end ? [moved(range)] : []);
    this.#token = [];
  }

  // --- The backdrop ---

  #paint(extra = []) {
    const ranges = [...this.#problems, ...this.#token, ...extra];
    const lines = [];
    let begin = this.#begin;
    for (const lineEnd of this.#part.matchAll(LINE_END)) {
      const next = this.#begin + lineEnd.index + lineEnd[0].length;
      lines.push(this.#line(begin, this.#begin + lineEnd.index, next, ranges));
      begin = next;
    }
    lines.push(this.#line(begin, this.#end, this.#end + (this.#end === this.text.length ? 1 : 0), ranges));
    this.#setLines(lines);
    this.#backdrop.style.counterReset = `line ${this.#firstLine - 1}`;
    this.#scroller.style.setProperty('--digits', Math.max(2, String(this.#firstLine + lines.length).length));
    this.#pager.show('Long text: characters', this.#begin, this.#end, this.text.length,
      () => this.#showPartFrom(this.#startBefore(this.#begin, 1)), () => this.#showPartFrom(this.#end));
  }

  /** Lines that have not changed stay, and so are not laid out again. */
  #setLines(lines) {
    const old = [...this.#backdrop.children];
    const {head, tail} = commonEnds(old, lines, (a, b) => a.isEqualNode(b));
    for (const line of old.slice(head, old.length - tail)) line.remove();
    const changed = lines.slice(head, lines.length - tail);
    if (head > 0) old[head - 1].after(...changed);
    else this.#backdrop.prepend(...changed);
  }

  /** The line from `begin` to `end`, whose line end reaches to `next`. A range with no text in it is a point. */
  #line(begin, end, next, allRanges) {
    const inLine = (offset) => Math.min(Math.max(offset, begin), end);
    const ranges = allRanges
      .filter((range) => range.begin < next && (range.end > begin || range.begin >= begin))
      .map((range) => ({kind: range.kind, begin: inLine(range.begin), end: inLine(range.end)}));
    const edges = ranges.flatMap((range) => [range.begin, range.end]);
    const cuts = [...new Set([begin, end, ...edges])].sort((a, b) => a - b);
    const kindsOf = (test) => [...new Set(ranges.filter(test).map((range) => range.kind))].join(' ');
    const line = element('div', {className: kindsOf((range) => range.kind !== 'sought').replace(/\w+/g, 'has-$&')});
    cuts.forEach((at, index) => {
      const points = kindsOf((range) => range.begin === at && range.end === at);
      if (points) line.append(element('mark', {className: `point ${points}`}));
      if (at === end) return;
      const kinds = kindsOf((range) => range.begin <= at && at < range.end);
      const piece = this.text.slice(at, cuts[index + 1]);
      line.append(kinds ? element('mark', {className: kinds}, piece) : piece);
    });
    return line;
  }
}
