// Making elements. Strings become text nodes, so what a user wrote is never read as markup.
'use strict';

const byId = (id) => document.getElementById(id);

/** `properties` are those of the DOM, such as `className`. Children that are null or false are left out. */
function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat().filter((child) => child !== null && child !== false));
  return made;
}

const button = (label, onclick, properties = {}) => element('button', {onclick, ...properties}, label);
const note = (...children) => element('p', {className: 'note'}, ...children);
const code = (text) => element('code', {}, text);
const count = (number) => number.toLocaleString('en');

/** The one place where markup is parsed: a picture from the library, which escapes all the text in it. */
function picture(svg) {
  return element('div', {className: 'picture', innerHTML: svg});
}

/** Unlike `disabled`, this lets a button keep the focus. */
function setEnabled(control, enabled) {
  control.setAttribute('aria-disabled', !enabled);
  return control;
}

/** Scrolls `box`, and not the page, until `target` is in sight. `top` and `left` are what sticky cells cover. */
function scrollWithin(box, target, {top = 0, left = 0} = {}) {
  const shift = (start, end, from, to) => Math.min(start - from, Math.max(0, end - to));
  const outer = box.getBoundingClientRect();
  const inner = target.getBoundingClientRect();
  box.scrollTop += shift(inner.top, inner.bottom, outer.top + top, outer.top + box.clientHeight);
  box.scrollLeft += shift(inner.left, inner.right, outer.left + left, outer.left + box.clientWidth);
}

/** Makes a button copy `text()`, and say for a moment whether it could. */
function copyOnClick(control, text) {
  const label = control.textContent;
  control.setAttribute('aria-live', 'polite');
  control.onclick = async () => {
    try {
      await navigator.clipboard.writeText(text());
      control.textContent = 'Copied';
    } catch {
      control.textContent = 'The browser refused';
    }
    setTimeout(() => (control.textContent = label), 1500);
  };
  return control;
}

/** A bar that says which part of something long is shown, with buttons for the parts beside it. */
class Pager {
  #words = element('span');
  #back = button('Previous');
  #on = button('Next');
  bar = element('div', {className: 'pager', hidden: true}, this.#words, this.#back, this.#on);

  /** The part is from `begin` up to `end`, of `total` things. With no other part, the bar is hidden. */
  show(things, begin, end, total, goBack, goOn) {
    this.bar.hidden = begin === 0 && end === total;
    this.#words.textContent = `${things} ${count(begin + 1)} to ${count(end)} of ${count(total)}`;
    setEnabled(this.#back, begin > 0).onclick = begin > 0 ? goBack : null;
    setEnabled(this.#on, end < total).onclick = end < total ? goOn : null;
  }

  /** For a page from the engine. `go` takes the number of any item on the page that is wanted. */
  showPage(things, {first, items, total}, go) {
    this.show(things, first, first + items.length, total, () => go(first - 1), () => go(first + items.length));
  }
}
