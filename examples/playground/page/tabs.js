// A row of tabs. It is one stop for the Tab key, and the arrows, Home and End move inside it.
'use strict';

class Tabs {
  #tabs;
  #onChange;

  /** Each tab in `card` names its panel in `aria-controls`. The first is open. */
  constructor(card, onChange) {
    this.#tabs = [...card.querySelectorAll('[role=tab]')];
    this.#onChange = onChange;
    this.#tabs.forEach((tab, index) => {
      const panel = Tabs.#panelOf(tab);
      tab.id = `${panel.id}-tab`;
      panel.setAttribute('role', 'tabpanel');
      panel.setAttribute('aria-labelledby', tab.id);
      tab.onclick = () => this.open(panel.id);
      tab.onkeydown = (event) => this.#move(event, index);
    });
    this.#show(this.#tabs[0]);
  }

  open(panelId) {
    const tab = byId(`${panelId}-tab`);
    this.#show(tab);
    tab.focus();
    this.#onChange();
  }

  static #panelOf(tab) {
    return byId(tab.getAttribute('aria-controls'));
  }

  #show(chosen) {
    for (const tab of this.#tabs) {
      tab.setAttribute('aria-selected', tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      Tabs.#panelOf(tab).hidden = tab !== chosen;
    }
  }

  #move(event, index) {
    const wanted = {ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1}[event.key];
    if (wanted === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.open(Tabs.#panelOf(this.#tabs.at(wanted % this.#tabs.length)).id);
  }
}
