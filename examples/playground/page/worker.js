// The worker thread: it runs engine/engine.cpp. The first message is the module, in base 64. Each later one is a
// question, and gets `{answer}` or `{failure}`. After a failure the module's memory is not to be trusted.
'use strict';

let started;

async function start(encoded) {
  const bytes = Uint8Array.from(atob(encoded), (character) => character.charCodeAt(0));
  const module = await WebAssembly.compile(bytes);
  // The C library imports calls on files, to write its last words with. There are no files.
  const badDescriptor = () => 8;
  const calls = Object.fromEntries(WebAssembly.Module.imports(module).map(({name}) => [name, badDescriptor]));
  const {exports} = await WebAssembly.instantiate(module, {wasi_snapshot_preview1: calls});
  exports._initialize();
  return exports;
}

function ask(engine, {question, number, text}) {
  const request = new TextEncoder().encode(`${question}\n${text}`);
  const room = engine.reserve_request(request.length);
  new Uint8Array(engine.memory.buffer, room).set(request);
  const reply = engine.answer_request(number);
  const bytes = new Uint8Array(engine.memory.buffer, reply);
  return JSON.parse(new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0))));
}

onmessage = async ({data}) => {
  if (!started) {
    started = start(data);
    return;
  }
  let engine;
  try {
    engine = await started;
    postMessage({answer: ask(engine, data)});
  } catch (error) {
    const failure = !engine ? `This browser could not start the WebAssembly module (${error.message}).`
      : engine.ran_out_of_memory() ? 'augur ran out of memory. Try a shorter text.'
      : `augur crashed (${error.message}). Change the text to go on.`;
    postMessage({failure});
  }
};
