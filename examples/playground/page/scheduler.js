// Keeps what is on the screen up to date, by asking the engine only about what has changed.
'use strict';

/** One question for the engine, and what to do with its answer. */
class Job {
  /** Goes up with each change to the job's text. */
  version = 0;
  number = 0;

  /**
   * `needs` is the job whose text the engine must hold first. `draw` gets each answer; one that has `nothing` is
   * the reason that there is nothing to show, and has `failed` too if the engine was stopped.
   */
  constructor({question, needs = null, text = () => '', isWanted = () => true, draw}) {
    Object.assign(this, {question, needs, text, isWanted, draw});
  }

  /** Differs whenever the answer may. */
  get key() {
    return `${this.needs?.key}/${this.version}:${this.number}`;
  }
}

class Scheduler {
  /** A question that is out of date gets this long to finish, since a new worker must load everything again. */
  static PATIENCE_MS = 400;

  #engine;
  #jobs;
  #onProgress;
  #outcomes = new Map(); // by job: its key when it was drawn, the engine's generation, and any failure
  #running = null;
  #timer;

  /** `jobs` are in order of urgency, each after the one it needs. `onProgress` is told `{busy, failed}`. */
  constructor(engine, jobs, onProgress) {
    this.#engine = engine;
    this.#jobs = jobs;
    this.#onProgress = onProgress;
  }

  /** Call it after any change. The delay lets a burst of keys count as one. */
  update(delay = 0) {
    this.#onProgress({busy: true, failed: false});
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#work(), delay);
  }

  stop() {
    if (this.#running) this.#engine.stop('Stopped.');
  }

  retry() {
    for (const [job, {failure}] of this.#outcomes) if (failure) this.#outcomes.delete(job);
    this.update();
  }

  async #work() {
    this.#timer = null;
    if (this.#running) return this.#abandonIfOutdated();
    while (this.#timer === null) {
      const stale = this.#jobs.find((job) => job.isWanted() && !this.#outcomeOf(job));
      if (!stale) {
        const failed = this.#jobs.some((job) => job.isWanted() && this.#outcomeOf(job).failure);
        return this.#onProgress({busy: false, failed});
      }
      await this.#advance(stale);
    }
  }

  #abandonIfOutdated() {
    const running = this.#running;
    setTimeout(() => {
      if (this.#running !== running || running.texts === this.#textsOf(running.job)) return;
      this.#engine.stop('Out of date.');
    }, Scheduler.PATIENCE_MS);
  }

  /** As a job's key, but the same for every page and step. */
  #textsOf(job) {
    return `${job.needs?.key}/${job.version}`;
  }

  #outcomeOf(job) {
    const outcome = this.#outcomes.get(job);
    return outcome?.key === job.key ? outcome : null;
  }

  /** Runs a job, or else the first of those it needs that the engine does not hold. */
  async #advance(job) {
    const needed = job.needs && this.#outcomeOf(job.needs);
    if (needed?.failure) return this.#settle(job, needed);
    if (job.needs && needed?.generation !== this.#engine.generation) return this.#advance(job.needs);

    const key = job.key;
    this.#running = {job, texts: this.#textsOf(job)};
    const reply = await this.#engine.ask(job.question, job.number, job.text());
    this.#running = null;
    if (key === job.key) this.#settle(job, reply);
  }

  #settle(job, {answer, failure}) {
    this.#outcomes.set(job, {key: job.key, generation: this.#engine.generation, failure});
    job.draw(failure ? {nothing: failure, failed: true} : answer);
  }
}
