// The panels under the editors, but for the trace.
'use strict';

/**
 * A panel, and the job that fills it while it is open. Its id is the engine's question. A subclass has
 * `draw(answer)`. `page` is what main.js lets a view do: `update()`, `selectInput(range)`, `addRewrite()`.
 */
class View {
  pager = new Pager();
  head = element('div', {className: 'head'});
  body = element('div', {className: 'scroller', tabIndex: 0});

  constructor(id, needs, page) {
    this.page = page;
    this.panel = byId(id);
    this.panel.append(this.head, this.pager.bar, this.body);
    this.job = new Job({
      question: id,
      needs,
      isWanted: () => !this.panel.hidden,
      draw: (answer) => (answer.nothing ? this.drawNothing(answer.nothing) : this.draw(answer)),
    });
  }

  drawNothing(reason) {
    this.head.replaceChildren();
    this.pager.bar.hidden = true;
    this.body.replaceChildren(element('p', {className: 'nothing'}, reason));
  }

  /** Asks for the page that has this item. */
  go(number) {
    this.job.number = number;
    this.page.update();
  }

  showPager(things, page) {
    this.pager.showPage(things, page, (number) => {
      this.body.scrollTop = 0;
      this.go(number);
    });
  }
}

/** The sets, or the predictive table. */
class SheetView extends View {
  #rows = null;
  #lit = null;

  draw({headings, rows}) {
    const cell = (tag, {words, code: symbols, conflict}) =>
      element(tag, {className: conflict ? 'conflict' : words === 'synch' ? 'synch' : ''},
        words, words && symbols && ' ', symbols && code(symbols));
    const row = (cells) => element('tr', {}, cells.map((each, column) => cell(column === 0 ? 'th' : 'td', each)));
    this.#rows = rows;
    this.showPager('Rows', rows);
    this.body.replaceChildren(element('table', {className: `sheet-table ${headings[1].code ? 'grid' : 'list'}`},
      element('thead', {}, element('tr', {}, headings.map((each) => cell('th', each)))),
      element('tbody', {}, rows.items.map(row))));
    this.#paint();
  }

  drawNothing(reason) {
    this.#rows = null;
    super.drawNothing(reason);
  }

  /** Highlights the cell at `{row, column}`, or with null, none. With `turnsPage`, it goes to that page. */
  light(place, turnsPage) {
    this.#lit = place;
    if (!this.#paint() && place && turnsPage) this.go(place.row);
  }

  /** Says whether the cell is on this page. */
  #paint() {
    for (const cell of this.body.querySelectorAll('.lit, .lit-heading')) cell.classList.remove('lit', 'lit-heading');
    const table = this.body.querySelector('table');
    const row = this.#lit && this.#rows && table.tBodies[0].rows[this.#lit.row - this.#rows.first];
    const cell = row?.cells[this.#lit.column];
    if (!cell) return false;
    // A grid has its terminals along the top. A list has them beside the entry, and names each rule once.
    const heading = table.tHead.rows[0].cells[this.#lit.column];
    let named = row;
    while (!named.cells[0].textContent && named.previousElementSibling) named = named.previousElementSibling;
    cell.classList.add('lit');
    for (const each of [named.cells[0], heading.querySelector('code') ? heading : row.cells[1]])
      each.classList.add('lit-heading');
    scrollWithin(this.body, cell, {top: heading.offsetHeight, left: row.cells[0].offsetWidth});
    return true;
  }
}

class DiagramView extends View {
  #sought = null;

  draw(page) {
    this.showPager('Rules', page);
    const article = ({rule, svg}) => element('article', {tabIndex: -1},
      element('h3', {}, code(rule)), svg ? this.#linked(picture(svg)) : note('This rule is too large to draw.'));
    this.body.replaceChildren(...page.items.map(article));
    const sought = this.#sought !== null && this.body.children[this.#sought - page.first];
    this.#sought = null;
    if (!sought) return;
    sought.focus({preventScroll: true});
    scrollWithin(this.body, sought);
  }

  /** A rule's box leads to its diagram. As a plain link it would replace the state in the address. */
  #linked(diagram) {
    for (const link of diagram.querySelectorAll('a')) {
      link.onclick = (event) => {
        event.preventDefault();
        this.#sought = Number(link.getAttribute('href').replace('#rule-', ''));
        this.job.version++;
        this.go(this.#sought);
      };
    }
    return diagram;
  }
}

/** Text to read and to copy. */
class TextView extends View {
  static MAX_CHARACTERS = 50_000;

  draw(answer) {
    const {text} = answer;
    const shown = text.slice(0, TextView.MAX_CHARACTERS);
    this.head.replaceChildren(...this.remarks(answer), copyOnClick(button('Copy'), () => text));
    this.body.replaceChildren(element('pre', {}, shown));
    if (shown === text) return;
    const share = `${count(shown.length)} of ${count(text.length)}`;
    this.body.prepend(note(`Only the first ${share} characters are shown. Copy takes all.`));
  }
}

class ReportView extends TextView {
  remarks() {
    return [note('What a build of this grammar would report.')];
  }
}

class RewrittenView extends TextView {
  remarks({verdict, inUse}) {
    if (inUse) return [note(`The grammar that the table is made from. It is ${verdict}.`)];
    return [note(`With %rewrite it would be this, which is ${verdict}.`), button('Add %rewrite', this.page.addRewrite)];
  }
}

class CppView extends TextView {
  remarks({builds}) {
    if (builds) return [note('A header, ready for values and actions.')];
    return [note('A parser for it will not build until the conflicts are fixed.')];
  }
}

class TreeView extends View {
  /** Until the user chooses, a tree is fitted to the width only if that leaves it this large. */
  static LEGIBLE_SCALE = 0.6;

  #isChosen = false;
  #fits = element('input', {type: 'checkbox'});
  #controls = [
    note('Click a node to select its text.'),
    element('label', {className: 'setting'}, this.#fits, 'Fit the width'),
  ];

  constructor(id, needs, page) {
    super(id, needs, page);
    this.#fits.onchange = () => {
      this.#isChosen = true;
      this.#scale();
    };
  }

  draw({svg, ranges, size}) {
    if (!svg)
      return this.drawNothing(`This tree of ${count(size)} nodes is too large to draw. The Outline tab lists it.`);
    const drawing = picture(svg);
    const boxes = drawing.querySelectorAll('g');
    boxes.forEach((box, index) => (box.onclick = () => this.page.selectInput(ranges[index])));
    if (!this.head.firstChild) this.head.append(...this.#controls);
    this.body.replaceChildren(drawing);
    const width = drawing.firstChild.width.baseVal.value;
    if (!this.#isChosen) this.#fits.checked = width * TreeView.LEGIBLE_SCALE <= this.body.clientWidth;
    this.#scale();
  }

  /** The root is in the middle. */
  #scale() {
    this.body.classList.toggle('fitted', this.#fits.checked);
    this.body.scrollLeft = (this.body.scrollWidth - this.body.clientWidth) / 2;
  }
}

class OutlineView extends View {
  static MAX_INDENT = 40;

  draw(page) {
    const least = Math.min(...page.items.map((node) => node.depth));
    const item = ({label, kind, depth, range}) => {
      const made = element('li', {ariaLevel: depth + 1},
        button(label, () => this.page.selectInput(range), {className: kind}));
      made.style.setProperty('--indent', Math.min(depth - least, OutlineView.MAX_INDENT));
      if (least > 0 || depth > OutlineView.MAX_INDENT)
        made.append(element('span', {className: 'note'}, `depth ${depth}`));
      return made;
    };
    this.showPager('Nodes', page);
    this.body.replaceChildren(element('ul', {}, page.items.map(item)));
  }
}
