// C code that is linked into a rebuilt submission, to find the loop that does not end.
//
// Stopping a program at one moment would mostly land in some innocent function that the loop calls.
// So the compiler is told to call `__sanitizer_cov_trace_pc` at the start of every block of code.
// The program gets one stage of time to finish its ordinary work, and is then watched for two more.
// The outermost function that runs any code while it is watched is the one that holds the loop, and
// the loop is the blocks of that function that run in both stages.

/** The variable that turns the finder on. It gives the length of a stage, in milliseconds. */
export const STAGE_VARIABLE = "HUFFMA_STAGE_MS";
/** What every sanitized program prints as it starts. */
export const SANITIZED_MARK = "@sanitized";
/** A stage is measured in processor time, but ends after this many times as long on the clock. */
export const STAGE_PATIENCE = 3;
/** A stage also ends once the program has grown by this much. */
const STAGE_MEGABYTES = 200;

export const LOOP_FINDER_SOURCE: string = String.raw`
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

void __sanitizer_symbolize_pc(void *pc, const char *format, char *text, size_t size);

enum { MAX_BLOCKS = 256, FIRST_STAGE = 1, SECOND_STAGE = 2, STOPPED = 4 };
static struct { void *pc; int stages; } blocks[MAX_BLOCKS];
static volatile int block_count, stage;
static char *volatile outermost;
static pthread_t main_thread;
static __thread int is_main_thread;
static long stage_ms;

void __sanitizer_cov_trace_pc(void) {
  if (!stage || !is_main_thread) return;
  while (stage == STOPPED) usleep(100000);
  char *frame = __builtin_frame_address(1); /* The stack grows down, so callers lie higher. */
  if (frame < outermost) return;
  if (frame > outermost) outermost = frame, block_count = 0;
  void *pc = __builtin_return_address(0);
  int i = 0;
  while (i < block_count && blocks[i].pc != pc) i++;
  if (i == MAX_BLOCKS) return;
  if (i == block_count) blocks[i].pc = pc, blocks[i].stages = 0, block_count++;
  blocks[i].stages |= stage;
}

static long ms_on(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return now.tv_sec * 1000L + now.tv_nsec / 1000000;
}

static long megabytes_used(void) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_maxrss / 1024;
}

static void wait_one_stage(void) {
  long work_end = ms_on(CLOCK_PROCESS_CPUTIME_ID) + stage_ms;
  long clock_end = ms_on(CLOCK_MONOTONIC) + ${STAGE_PATIENCE} * stage_ms;
  long memory_end = megabytes_used() + ${STAGE_MEGABYTES};
  do usleep(10000);
  while (ms_on(CLOCK_PROCESS_CPUTIME_ID) < work_end && ms_on(CLOCK_MONOTONIC) < clock_end &&
         megabytes_used() < memory_end);
}

/* A submission may have a function of its own that is called write. */
static void say(const char *text) {
  syscall(SYS_write, 2, text, __builtin_strlen(text));
}

static void *watch(void *unused) {
  wait_one_stage();
  stage = FIRST_STAGE;
  wait_one_stage();
  stage = SECOND_STAGE;
  wait_one_stage();
  stage = STOPPED;
  if (!outermost) { /* None of its code ran. AddressSanitizer prints the stack for this signal. */
    say("\n@waiting\n");
    pthread_kill(main_thread, SIGABRT);
    return unused;
  }
  usleep(20000); /* The main thread stops meanwhile, so that it prints nothing among these lines. */
  say("\n@loop\n");
  for (int i = 0; i < block_count; i++) {
    char line[4096] = "";
    if (blocks[i].stages != (FIRST_STAGE | SECOND_STAGE)) continue;
    __sanitizer_symbolize_pc(blocks[i].pc, "@frame %s:%l %f\n", line, sizeof line);
    say(line);
  }
  _exit(1);
}

__attribute__((constructor)) static void start_watching(void) {
  const char *setting = getenv("${STAGE_VARIABLE}");
  pthread_t watcher;
  say("${SANITIZED_MARK}\n");
  if (!setting) return;
  stage_ms = atol(setting);
  main_thread = pthread_self();
  is_main_thread = 1;
  pthread_create(&watcher, NULL, watch, NULL);
}
`;
