// The state in the address: `#grammar=...&input=...`, and `&recovery=...` unless that is `none`.
'use strict';

/** In the order of `augur::recovery`. */
const RECOVERIES = ['none', 'panic', 'repair'];

/** Browsers refuse addresses of one or two megabytes. */
const MAX_ADDRESS_LENGTH = 500_000;

/** The state in the address, or null if it has none. A malformed escape is taken as it stands. */
function readAddress() {
  const fields = new URLSearchParams(location.hash.slice(1));
  if (!fields.has('grammar') && !fields.has('input')) return null;
  return {
    grammar: fields.get('grammar') ?? '',
    input: fields.get('input') ?? '',
    recovery: RECOVERIES.includes(fields.get('recovery')) ? fields.get('recovery') : 'none',
  };
}

/** The fragment for a state, with its `#`; null if it would be too long. */
function fragmentFor({grammar, input, recovery}) {
  if (grammar.length + input.length > MAX_ADDRESS_LENGTH) return null;
  const fields = new URLSearchParams({grammar, input});
  if (recovery !== 'none') fields.set('recovery', recovery);
  // Not every decoder takes `+` for a space. A real `+` is `%2B` by now.
  const fragment = `#${fields.toString().replaceAll('+', '%20')}`;
  return fragment.length <= MAX_ADDRESS_LENGTH ? fragment : null;
}

/** Says whether the state fits. With `asNewEntry`, the browser's Back button returns to the state before. */
function writeAddress(state, asNewEntry = false) {
  const fragment = fragmentFor(state);
  try {
    history[asNewEntry ? 'pushState' : 'replaceState'](null, '', fragment ?? '#');
  } catch {
    return false;
  }
  return fragment !== null;
}
