import type { WorkerReply, WorkerTasks } from "./worker.ts";

/** A request that is out of date may run this many milliseconds more. Then its worker is ended. */
const GRACE = 200;

type TaskRequest<Task extends keyof WorkerTasks> = Parameters<WorkerTasks[Task]>[0];
type TaskReply<Task extends keyof WorkerTasks> = WorkerReply<ReturnType<WorkerTasks[Task]>>;

/** Runs one task in a worker of its own. Only the latest request gets a reply. */
export class Background<Task extends keyof WorkerTasks> {
  readonly #scriptUrl: string;
  readonly #task: Task;
  readonly #onReply: (reply: TaskReply<Task>) => void;
  #worker: Worker | undefined;
  #isRunning = false;
  /** Set while the request that is running is out of date. */
  #graceTimer: ReturnType<typeof setTimeout> | undefined;
  #waiting: TaskRequest<Task> | undefined;

  constructor(scriptUrl: string, task: Task, onReply: (reply: TaskReply<Task>) => void) {
    this.#scriptUrl = scriptUrl;
    this.#task = task;
    this.#onReply = onReply;
  }

  /** Drops the requests made so far. */
  cancel(): void {
    this.#waiting = undefined;
    if (!this.#isRunning) return;
    this.#graceTimer ??= setTimeout(() => {
      this.#endWorker();
      this.#finish();
    }, GRACE);
  }

  request(request: TaskRequest<Task>): void {
    this.cancel();
    if (this.#isRunning) {
      this.#waiting = request;
      return;
    }
    this.#isRunning = true;
    this.#worker ??= this.#startWorker();
    this.#worker.postMessage({ task: this.#task, request });
  }

  #startWorker(): Worker {
    const worker = new Worker(this.#scriptUrl);
    worker.onmessage = ({ data }) => this.#finish(data);
    worker.onerror = ({ message = "the browser or the site forbids workers" }) => {
      this.#endWorker();
      this.#finish({
        failure: `Cannot run here: ${message}. Save the page, and open it from disk.`,
      });
    };
    return worker;
  }

  #endWorker(): void {
    const worker = this.#worker!;
    worker.onmessage = worker.onerror = null;
    worker.terminate();
    this.#worker = undefined;
  }

  #finish(reply?: TaskReply<Task>): void {
    const isWanted = this.#graceTimer === undefined;
    clearTimeout(this.#graceTimer);
    this.#graceTimer = undefined;
    this.#isRunning = false;
    if (this.#waiting) this.request(this.#waiting);
    else if (reply && isWanted) this.#onReply(reply);
  }
}
