// The page's side of the worker. Nothing that augur does runs on the page's own thread.
'use strict';

class Engine {
  static TIME_LIMIT_SECONDS = 20;

  /** Goes up whenever the worker is ended, and so has lost the grammar and the input. */
  generation = 0;

  #module;
  #script;
  #worker = null;
  #waiting = null;

  constructor(module, workerSource) {
    this.#module = module;
    this.#script = URL.createObjectURL(new Blob([workerSource], {type: 'text/javascript'}));
  }

  /** Asks one question at a time. Gives `{answer}`, or `{failure}` with a sentence for the user. */
  ask(question, number, text) {
    return new Promise((resolve) => {
      const limit = Engine.TIME_LIMIT_SECONDS;
      const watchdog = setTimeout(() => this.stop(`Stopped after ${limit} seconds. Try a shorter text.`), 1000 * limit);
      this.#waiting = {resolve, watchdog};
      try {
        this.#worker ??= this.#start();
        this.#worker.postMessage({question, number, text});
      } catch (error) {
        this.stop(`This browser could not start a worker (${error.message}).`);
      }
    });
  }

  /** Ends the worker, and fails the open question. The next question starts another. */
  stop(failure) {
    this.#worker?.terminate();
    this.#worker = null;
    this.generation++;
    this.#finish({failure});
  }

  #start() {
    const worker = new Worker(this.#script);
    const hear = (reply) => {
      if (worker !== this.#worker) return;
      if (reply.failure) this.stop(reply.failure);
      else this.#finish(reply);
    };
    worker.onmessage = ({data}) => hear(data);
    worker.onerror = ({message}) => hear({failure: `The worker failed (${message ?? 'it could not start'}).`});
    worker.postMessage(this.#module);
    return worker;
  }

  #finish(reply) {
    clearTimeout(this.#waiting?.watchdog);
    this.#waiting?.resolve(reply);
    this.#waiting = null;
  }
}
