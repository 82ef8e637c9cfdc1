// The verdict above an editor, the list of problems below it, and their highlights inside it.
'use strict';

class ProblemList {
  #editor;
  #verdict;
  #list;
  #explainConflicts;

  /** `name` is the id of the editor's textarea. */
  constructor(name, editor, explainConflicts = null) {
    this.#editor = editor;
    this.#verdict = byId(`${name}-verdict`);
    this.#list = byId(`${name}-problems`);
    this.#explainConflicts = explainConflicts;
  }

  draw({nothing, failed, verdict, good, problems = [], total = 0}) {
    this.#verdict.textContent = verdict ?? (failed ? 'stopped' : 'not parsed');
    this.#verdict.className = `verdict ${good ? 'good' : verdict || failed ? 'bad' : ''}`;
    this.#editor.highlightProblems(problems);
    const untold = total - problems.length;
    const remark = nothing ?? (untold > 0 && `${count(untold)} more are not listed.`);
    this.#list.replaceChildren(...problems.map((problem) => this.#item(problem)));
    if (remark) this.#list.append(element('li', {}, note(remark)));
  }

  /** Puts a sentence at the top of the list, in place of any earlier one, until the next `draw`. */
  announce(words) {
    this.#list.querySelector('.announcement')?.remove();
    this.#list.prepend(element('li', {className: 'announcement', role: 'alert'}, note(words)));
  }

  #item({kind, range, line, column, message}) {
    const words = [
      element('span', {className: 'place'}, `${line}:${column}`), ' ',
      element('b', {className: kind}, kind), ' ',
      element('span', {className: 'message'}, message),
    ];
    return element('li', {},
      button(words, () => this.#editor.select(range), {className: 'problem'}),
      kind === 'conflict' && button('Explain', this.#explainConflicts, {className: 'link'}));
  }
}
