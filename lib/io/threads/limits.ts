// Whether the limits on this process, such as `ulimit`'s, leave room for workers. Deno aborts when
// a worker cannot get what it needs, so we first take that much from the system and give it back.

import { openLibc } from "../libc.ts";

/** What one worker takes on Deno 2.9, with room to spare for the main thread. */
const WRITABLE_BYTES = 640 << 20;
const ADDRESS_BYTES = 1280 << 20;
const DESCRIPTORS = 16;
const THREADS = 5;

const CALLS = {
  mmap: { parameters: ["usize", "usize", "i32", "i32", "i32", "i64"], result: "isize" },
  munmap: { parameters: ["isize", "usize"], result: "i32" },
  dup: { parameters: ["i32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
} as const;

/** Before glibc 2.34 these are in other libraries, and threads then go uncounted. */
const THREAD_CALLS = {
  dlsym: { parameters: ["usize", "buffer"], result: "pointer" },
  pthread_create: { parameters: ["buffer", "usize", "pointer", "buffer"], result: "i32" },
  pthread_join: { parameters: ["u64", "usize"], result: "i32" },
  sem_init: { parameters: ["buffer", "i32", "u32"], result: "i32" },
  sem_post: { parameters: ["buffer"], result: "i32" },
} as const;

const PROT_NONE = 0;
const PROT_READ_WRITE = 3;
const MAP_PRIVATE_ANONYMOUS_NORESERVE = 0x4022;

/** Whether `take` succeeds `count` times over. All that it took is given back. */
function canTake<Item>(
  count: number,
  take: () => Item | undefined,
  giveBack: (items: Item[]) => void,
): boolean {
  const items: Item[] = [];
  for (let item; items.length < count && (item = take()) !== undefined;) items.push(item);
  giveBack(items);
  return items.length === count;
}

function hasMemoryAndDescriptors(workers: number, moreBytes: number): boolean {
  const libc = openLibc(CALLS);
  if (!libc) return true;
  const canMap = (size: number, protection: number): boolean => {
    const length = BigInt(workers * size + moreBytes);
    const address = libc.mmap(0n, length, protection, MAP_PRIVATE_ANONYMOUS_NORESERVE, -1, 0n);
    return address !== -1n && libc.munmap(address, length) === 0;
  };
  return canMap(WRITABLE_BYTES, PROT_READ_WRITE) && canMap(ADDRESS_BYTES, PROT_NONE) &&
    canTake(workers * DESCRIPTORS, () => {
      const descriptor = libc.dup(2);
      return descriptor < 0 ? undefined : descriptor;
    }, (descriptors) => descriptors.forEach((descriptor) => libc.close(descriptor)));
}

function hasThreads(workers: number): boolean {
  const libc = openLibc(THREAD_CALLS);
  // Each trial thread only waits on a semaphore, so that all of them exist at once.
  const wait = libc?.dlsym(0n, new TextEncoder().encode("sem_wait\0"));
  if (!libc || !wait) return true;
  const semaphore = new BigUint64Array(new ArrayBuffer(128));
  libc.sem_init(semaphore, 0, 0);
  return canTake(workers * THREADS, () => {
    const thread = new BigUint64Array(new ArrayBuffer(8));
    return libc.pthread_create(thread, 0n, wait, semaphore) === 0 ? thread[0] : undefined;
  }, (threads) => {
    threads.forEach(() => libc.sem_post(semaphore));
    threads.forEach((thread) => libc.pthread_join(thread, 0n));
  });
}

/** Whether these workers fit, and some more memory besides. True too where we may not ask the system. */
export function hasRoomForWorkers(workers: number, moreBytes: number): boolean {
  return hasMemoryAndDescriptors(workers, moreBytes) && hasThreads(workers);
}
