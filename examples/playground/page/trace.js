// The panel for stepping through a parse. Its job's number is the step that is about to be made.
'use strict';

class TraceView extends View {
  #last = 0;
  #isStepping = false;
  #onStep;
  #slider = element('input', {type: 'range', id: 'step', min: 0, ariaLabel: 'Step'});
  #position = element('span', {id: 'step-position'});
  #first = button('First', () => this.go(0), {id: 'step-first'});
  #back = button('Back', () => this.go(this.job.number - 1), {id: 'step-back'});
  #forward = button('Forward', () => this.go(this.job.number + 1), {id: 'step-forward', className: 'primary'});
  #end = button('Last', () => this.go(this.#last), {id: 'step-last'});
  #stack = element('dd', {id: 'step-stack'});
  #input = element('dd', {id: 'step-input'});
  #action = element('dd', {id: 'step-action', ariaLive: 'polite'});
  #controls = [
    element('div', {className: 'stepper'},
      this.#first, this.#back, this.#forward, this.#end, this.#slider, this.#position),
    element('dl', {},
      element('dt', {}, 'Stack'), this.#stack,
      element('dt', {}, 'Input'), this.#input,
      element('dt', {}, 'Action'), this.#action),
  ];

  /** `onStep` gets `{token, cell}` for each state that is shown, and whether the user stepped to it. */
  constructor(id, needs, page, onStep) {
    super(id, needs, page);
    this.#onStep = onStep;
    this.#slider.oninput = () => this.go(this.#slider.valueAsNumber);
    this.panel.onkeydown = (event) => this.#stepByKey(event);
  }

  go(number) {
    this.#isStepping = true;
    super.go(Math.max(0, Math.min(number, this.#last)));
  }

  draw(state) {
    const {index, steps} = state;
    this.#last = steps.total - 1;
    // A shorter text has fewer steps.
    if (index !== this.job.number) super.go(index);
    if (!this.head.firstChild) this.head.append(...this.#controls);
    Object.assign(this.#slider, {max: this.#last, value: index});
    this.#position.textContent = this.#slider.ariaValueText = `Step ${count(index + 1)} of ${count(steps.total)}`;
    for (const control of [this.#first, this.#back]) setEnabled(control, index > 0);
    for (const control of [this.#forward, this.#end]) setEnabled(control, index < this.#last);
    this.#drawState(state);
    this.#drawSteps(state);
    this.#onStep(state, this.#isStepping);
    this.#isStepping = false;
  }

  drawNothing(reason) {
    super.drawNothing(reason);
    this.#onStep({}, false);
  }

  #drawState({stack, read, readCount, input, token, kind, action, cell}) {
    const chip = (symbol, className) => element('code', {className: symbol === '…' ? 'more' : className}, symbol);
    this.#stack.replaceChildren(...stack.map((symbol, depth) => chip(symbol, depth === 0 ? 'lit' : '')));
    this.#input.replaceChildren(
      ...(readCount > read.length ? ['…', ...read] : read).map((symbol) => chip(symbol, 'read')),
      ...input.map((symbol, place) => chip(symbol, place === 0 && token ? 'lit' : '')));
    this.#action.replaceChildren(element('code', {className: `action ${kind}`}, action));
    if (cell)
      this.#action.append(' ', element('span', {className: 'note'},
        kind === 'expand' ? 'from row ' : 'no production in row ', code(cell.rule), ', column ', code(cell.terminal)));
    this.#stack.scrollLeft = 0;
    const next = this.#input.querySelector('.lit');
    if (next) scrollWithin(this.#input, next);
  }

  #drawSteps({index, steps}) {
    const row = ({stack, input, kind, action}, place) => {
      const number = steps.first + place;
      return element('tr', {className: number === index ? 'lit' : '', onclick: () => this.go(number)},
        element('td', {}, count(number + 1)),
        element('td', {}, code(stack.join(' '))),
        element('td', {}, code(input.join(' '))),
        element('td', {}, element('code', {className: kind}, action)));
    };
    const headings = element('tr', {}, ['Step', 'Stack', 'Input', 'Action'].map((name) => element('th', {}, name)));
    this.showPager('Steps', steps);
    this.body.replaceChildren(element('table', {},
      element('thead', {}, headings), element('tbody', {}, steps.items.map(row))));
    scrollWithin(this.body, this.body.querySelector('.lit'), {top: headings.offsetHeight});
  }

  #stepByKey(event) {
    const now = this.job.number;
    const wanted = {ArrowLeft: now - 1, ArrowRight: now + 1, Home: 0, End: this.#last}[event.key];
    if (wanted === undefined || event.altKey || event.ctrlKey || event.metaKey || !this.head.firstChild) return;
    event.preventDefault();
    this.go(wanted);
  }
}
