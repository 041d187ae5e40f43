/* What managed code cannot do: run before the runtime, be a signal handler, and borrow the parent's memory in vfork. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/random.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/sysinfo.h>
#include <sys/wait.h>
#include <unistd.h>
#if __has_include(<sys/platform/x86.h>)
#include <sys/platform/x86.h>
#endif

#if !defined(__GLIBC__) || !(defined(__x86_64__) || defined(__aarch64__))
#error "csh-posix supports Linux with glibc, on x64 and arm64"
#endif

#define BIT(signal) (UINT64_C(1) << ((signal) - 1))

/* Start-up */

static char **arguments, **environment;
static int has_started, has_small_heap;

/* The runtime would obey DOTNET_* settings meant for other programs, so it starts with an environment of ours. Under
   ulimit -v that sizes the heap, so that the limit is met as "out of memory" and leaves room for the stack. */
__attribute__((constructor)) static void before_runtime(int argc, char **argv, char **envp)
{
    static char range[48], heap[48], *settings[3];
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur < UINT64_C(1) << 38) {
        snprintf(settings[0] = range, sizeof range, "DOTNET_GCRegionRange=%lx", limit.rlim_cur / 3 * 2);
        snprintf(settings[1] = heap, sizeof heap, "DOTNET_GCHeapHardLimit=%lx", limit.rlim_cur / 5 * 2);
    } else if (!getauxval(AT_SYSINFO_EHDR)) {
        /* With no vDSO this is likely qemu-user before version 8.2, which pays for each page that is reserved. */
        settings[0] = "DOTNET_GCRegionRange=80000000";
    }
    (void)argc;
    arguments = argv;
    environment = envp;
    environ = settings;
    has_small_heap = settings[0] != NULL;
}

char **shim_arguments(void) { return arguments; }

char **shim_environment(void)
{
    has_started = 1;
    return environ = environment;
}

static _Noreturn void lack_memory(void)
{
    static const struct { int resource; char option; unsigned needed; } limits[] = {{RLIMIT_AS, 'v', 50000}, {RLIMIT_DATA, 'd', 5000}};
    for (int i = 0; i < 2; i++) {
        struct rlimit limit;
        if (getrlimit(limits[i].resource, &limit) == 0 && limit.rlim_cur / 1024 < limits[i].needed) {
            fprintf(stderr, "csh-posix: not enough memory to start: ulimit -%c is %lu, and must be %u or more\n", limits[i].option,
                    limit.rlim_cur / 1024, limits[i].needed);
            _exit(2);
        }
    }
    fputs("csh-posix: cannot start: the system refused to reserve memory\n", stderr);
    _exit(2);
}

/* The linker sends the runtime's calls to these. Its main returns only if it could not start, and says nothing. The
   managed data is linked as read-only, or under a low ulimit -d the kernel would kill the shell before it could speak. */
extern char __start_managed_data[], __stop_managed_data[];
int __real_main(int argc, char **argv);
int __real_mprotect(void *address, size_t length, int protection);

int __wrap_main(int argc, char **argv)
{
    if (__real_mprotect(__start_managed_data, __stop_managed_data - __start_managed_data, PROT_READ | PROT_WRITE) == 0)
        __real_main(argc, argv);
    lack_memory();
}

/* The runtime is told that it has its finalizer thread (PalStartFinalizerThread), which a forked child would lose... */
int __wrap__Z23PalStartFinalizerThreadPFjPvES_(void) { return 1; }

/* ...and no other may be started, nor be waited for in vain... */
int __wrap_pthread_create(void)
{
    fputs("csh-posix: internal error, please report it: the runtime asked for a thread\n", stderr);
    _exit(2);
}

/* ...so the page that it would use to interrupt them, where membarrier is refused, need not be locked in memory. */
int __wrap_mlock(void) { return 0; }

/* It gets no signal handlers, so every disposition stays as it was inherited. */
int __real_sigaction(int signal, const struct sigaction *action, struct sigaction *old);

int __wrap_sigaction(int signal, const struct sigaction *action, struct sigaction *old)
{
    (void)signal, (void)action;
    if (old)
        *old = (struct sigaction){0};
    return 0;
}

sighandler_t __wrap_signal(int signal, sighandler_t handler)
{
    (void)signal, (void)handler;
    return SIG_DFL;
}

int __wrap_pthread_sigmask(int how, const sigset_t *mask, sigset_t *old)
{
    (void)how, (void)mask;
    return sigprocmask(SIG_BLOCK, NULL, old);
}

/* Its own source of hash seeds would keep /dev/urandom open on a descriptor that belongs to scripts. */
void __wrap_minipal_get_non_cryptographically_secure_random_bytes(uint8_t *buffer, int length)
{
    (void)!getrandom(buffer, length, GRND_NONBLOCK);
}

/* It surveys processors, caches and control groups through /sys and /proc, which slows start-up and is of no
   use to one thread with a small heap. It falls back on defaults when these fail. */
FILE *__wrap_fopen64(void) { return errno = ENOENT, NULL; }
void *__wrap_opendir(void) { return errno = ENOENT, NULL; }
int __wrap_statfs64(void) { return errno = ENOENT, -1; }

long __real_sysconf(int name);

long __wrap_sysconf(int name)
{
    /* Where sysinfo is refused, glibc answers with whatever was on the stack. The size only bounds the heap. */
    if (name == _SC_PHYS_PAGES || name == _SC_AVPHYS_PAGES) {
        struct sysinfo system;
        if (sysinfo(&system) < 0 || system.totalram == 0)
            system = (struct sysinfo){.totalram = 16, .freeram = 16, .mem_unit = 1 << 30};
        return (name == _SC_PHYS_PAGES ? system.totalram : system.freeram) * system.mem_unit / getauxval(AT_PAGESZ);
    }
    return name == _SC_NPROCESSORS_ONLN || name == _SC_NPROCESSORS_CONF ? 1 : __real_sysconf(name);
}

int __wrap_sched_getaffinity(pid_t process, size_t size, cpu_set_t *processors)
{
    (void)process;
    CPU_ZERO_S(size, processors);
    CPU_SET_S(0, size, processors);
    return 0;
}

/* glibc would read /proc/self/maps, which may not be there. The kernel puts the program's name at the stack's top. */
int __wrap_pthread_getattr_np(pthread_t thread, pthread_attr_t *attributes)
{
    const size_t size = 1 << 30, page = getauxval(AT_PAGESZ);
    (void)thread;
    pthread_attr_init(attributes);
    return pthread_attr_setstack(attributes, (char *)(getauxval(AT_EXECFN) & -page) + page - size, size);
}

/* The collector never commits the last page of its table of regions, which a heap under ulimit -v soon reaches.
   So small reservations, as that table then is, are usable from the start. They count against ulimit -d, so only then. */
void *__real_mmap64(void *address, size_t length, int protection, int flags, int descriptor, off64_t offset);

void *__wrap_mmap64(void *address, size_t length, int protection, int flags, int descriptor, off64_t offset)
{
    if (!address && protection == PROT_NONE && length <= (has_small_heap ? 16 << 20 : 1 << 20))
        protection = PROT_READ | PROT_WRITE, flags |= MAP_NORESERVE;
    void *start = __real_mmap64(address, length, protection, flags, descriptor, offset);
    if (start == MAP_FAILED && !has_started)
        lack_memory(); /* The runtime would crash. */
    return start;
}

int __real_madvise(void *address, size_t length, int advice);

#define POPULATE_WRITE 23 /* From Linux 5.14; an older kernel just refuses it. */

/* Once the heap grows past its first steps, it uses all that it commits. One call is cheaper than a fault a page. */
int __wrap_mprotect(void *address, size_t length, int protection)
{
    static int steps;
    int result = __real_mprotect(address, length, protection);
    if (result < 0 && !has_started)
        lack_memory();
    if (length >= 65536 && length <= 4 << 20 && ++steps > 3)
        __real_madvise(address, length, POPULATE_WRITE);
    return result;
}

int __wrap_madvise(void *address, size_t length, int advice)
{
    return advice == MADV_DODUMP || advice == MADV_DONTDUMP ? 0 : __real_madvise(address, length, advice);
}

/* The collector clears a map of its regions, which grows with the machine's memory and is hardly used. Giving the
   pages back clears them without touching them. */
void *__real_memset(void *start, int value, size_t length);

void *__wrap_memset(void *start, int value, size_t length)
{
    if (has_started || value != 0 || length < 16384)
        return __real_memset(start, value, length);
    size_t page = getauxval(AT_PAGESZ), head = -(uintptr_t)start % page;
    size_t whole = length > head ? (length - head) / page * page : 0;
    if (whole == 0 || __real_madvise((char *)start + head, whole, MADV_DONTNEED) != 0)
        return __real_memset(start, 0, length);
    __real_memset((char *)start + head + whole, 0, length - head - whole);
    return __real_memset(start, 0, head);
}

/* The static fields of each of a thousand types are a pinned object, and to pin is slow. So they are cut from blocks, whose
   rest is always a free object, as the collector expects. A block is only cut before Main, and no collection runs meanwhile. */
struct type { uint32_t flags, size; };
struct object { const struct type *type; uint32_t length; };
extern const struct type *g_pFreeObjectEEType;
void RhAllocateNewArray(const struct type *type, uint32_t length, uint32_t flags, struct object **result);
void __real_RhAllocateNewObject(const struct type *type, uint32_t flags, struct object **result);

void __wrap_RhAllocateNewObject(const struct type *type, uint32_t flags, struct object **result)
{
    enum { PINNED = 0x40, BLOCK = 4096 };
    static struct object *rest;
    int fits = !has_started && flags == PINNED && type->size <= BLOCK && type->size % 8 == 0;
    if (fits && (!rest || rest->length < type->size))
        RhAllocateNewArray(g_pFreeObjectEEType, BLOCK, PINNED, &rest);
    if (!fits || !rest) {
        rest = NULL;
        __real_RhAllocateNewObject(type, flags, result);
        return;
    }
    *result = rest;
    rest = (struct object *)((char *)rest + type->size);
    rest->type = g_pFreeObjectEEType, rest->length = (*result)->length - type->size;
    (*result)->type = type, (*result)->length = 0;
}

/* On x64 it would ask the processor what it can do, which is slow in a virtual machine. glibc has asked already, and the
   shell gains nothing from more than it was compiled for. */
int __real_minipal_getcpufeatures(void);

int __wrap_minipal_getcpufeatures(void)
{
#ifdef CPU_FEATURE_ACTIVE
    extern int g_requiredCpuFeatures;
    if (CPU_FEATURE_ACTIVE(SSE4_2) && CPU_FEATURE_ACTIVE(POPCNT))
        return g_requiredCpuFeatures;
#endif
    return __real_minipal_getcpufeatures();
}

/* The runtime can call three functions of libm, and hardly ever does. So libm is loaded then, not at every start. */
static void *math(const char *name) { return dlsym(dlopen("libm.so.6", RTLD_LAZY), name); }
double __wrap_ceil(double x) { return ((double (*)(double))math("ceil"))(x); }
double __wrap_log(double x) { return ((double (*)(double))math("log"))(x); }
double __wrap_modf(double x, double *whole) { return ((double (*)(double, double *))math("modf"))(x, whole); }

/* Reports of a measured run. Other processes write them, so asking for them is safe in a signal handler. */

static volatile int recorders[2] = {-1, -1}; /* Sockets. */
static volatile int *shell_has_ended;        /* Shared with subshells. */
static pid_t shell, reporter;
static volatile pid_t heir; /* The program that gets our signals, or -1 if the next one will. */

static void ask_recorders(int milliseconds)
{
    if (!reporter || reporter != getpid())
        return;
    if (reporter == shell)
        *shell_has_ended = 1;
    for (int i = 0; i < 2 && *shell_has_ended; i++) {
        struct pollfd recorder = {recorders[i], POLLIN, 0};
        char answer[1024]; /* One byte, and then any complaint. */
        int ready;
        if (recorder.fd < 0 || send(recorder.fd, "", 1, MSG_NOSIGNAL) < 0)
            continue;
        while ((ready = poll(&recorder, 1, milliseconds)) < 0 && errno == EINTR)
            continue;
        ssize_t length = ready > 0 ? read(recorder.fd, answer, sizeof answer) : 0;
        if (length > 1)
            (void)!write(STDERR_FILENO, answer + 1, length - 1);
    }
}

void shim_report(void) { ask_recorders(-1); }

/* A recorder that is stuck must not make the shell immortal. */
static void report_and_die(int signal)
{
    ask_recorders(10000);
    __real_sigaction(signal, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    kill(getpid(), signal);
}

static void on_fatal_signal(int signal, siginfo_t *info, void *context)
{
    (void)context;
    /* What the terminal sends reaches the heir by itself, but a hang-up goes only to a session's leader. */
    if (heir <= 0)
        report_and_die(signal);
    else if (info->si_code != SI_KERNEL || (signal != SIGINT && signal != SIGQUIT))
        kill(heir, signal);
}

/* No signal ends process 1 by default. */
static struct sigaction default_action(int signal)
{
    const uint64_t harmless = BIT(SIGCHLD) | BIT(SIGCONT) | BIT(SIGURG) | BIT(SIGWINCH) | BIT(SIGTSTP) | BIT(SIGTTIN) | BIT(SIGTTOU);
    struct sigaction action = {.sa_handler = SIG_DFL};
    if (shell > 1 && !(harmless & BIT(signal))) {
        action = (struct sigaction){.sa_sigaction = on_fatal_signal, .sa_flags = SA_SIGINFO};
        sigfillset(&action.sa_mask);
    }
    return action;
}

void shim_set_recorder(int index, int socket) { recorders[index] = socket; }

/* The first caller is the shell. The others are its jobs, which report only if they outlive it. */
void shim_report_at_end(int *ended)
{
    reporter = getpid();
    if (shell)
        return;
    shell = reporter, shell_has_ended = ended;
    for (int signal = 1; signal < NSIG; signal++) {
        struct sigaction old, action = default_action(signal);
        if (__real_sigaction(signal, NULL, &old) == 0 && old.sa_handler == SIG_DFL)
            __real_sigaction(signal, &action, NULL);
    }
}

void shim_expect_heir(void) { heir = -1; }

int shim_relay(pid_t child)
{
    int status = 0;
    heir = child;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    heir = 0;
    if (!WIFSIGNALED(status))
        return WEXITSTATUS(status);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    report_and_die(WTERMSIG(status));
    return 128 + WTERMSIG(status);
}

/* Half the cost of clock_gettime, which would double the time of a simple command. */
uint64_t shim_ticks(void)
{
#ifdef __x86_64__
    return __builtin_ia32_rdtsc();
#else
    uint64_t ticks;
    __asm__ volatile("mrs %0, cntvct_el0" : "=r"(ticks));
    return ticks;
#endif
}

/* Signals */

static uint64_t pending, caught;
static volatile char *volatile path_being_opened;

static void note_signal(int signal, siginfo_t *info, void *context)
{
    (void)context;
    /* A real fault would only repeat on return. Let it end the process. */
    if (info->si_code > 0 && (signal == SIGSEGV || signal == SIGBUS || signal == SIGFPE || signal == SIGILL))
        __real_sigaction(signal, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    __atomic_fetch_or(&pending, BIT(signal), __ATOMIC_SEQ_CST);
    if (path_being_opened)
        *path_being_opened = '\0';
}

uint64_t *shim_pending(void) { return &pending; }

/* disposition: 0 default, 1 ignore, 2 catch. */
int shim_set_disposition(int signal, int disposition)
{
    struct sigaction action = disposition == 0 ? default_action(signal) : (struct sigaction){.sa_handler = SIG_IGN};
    if (disposition == 2) {
        action.sa_sigaction = note_signal;
        action.sa_flags = SA_SIGINFO;
    }
    if (__real_sigaction(signal, &action, NULL) < 0)
        return -1;
    caught = disposition == 2 ? caught | BIT(signal) : caught & ~BIT(signal);
    return 0;
}

int shim_is_ignored(int signal)
{
    struct sigaction action;
    return __real_sigaction(signal, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

/* An open that no signal can slip past: one that arrives just before the call empties the path, so the call fails. */
int shim_open(int directory, char *path, int flags, int mode, uint64_t interrupts)
{
    char first = *path;
    path_being_opened = path;
    __atomic_signal_fence(__ATOMIC_SEQ_CST);
    int interrupted = (pending & interrupts) != 0;
    int descriptor = interrupted ? -1 : openat(directory, path, flags, mode);
    path_being_opened = NULL;
    __atomic_signal_fence(__ATOMIC_SEQ_CST);
    if (descriptor < 0 && (interrupted || *path != first))
        errno = EINTR;
    *path = first;
    return descriptor;
}

/* Processes */

/* How a program's process differs from ours. */
struct differences {
    uint64_t ignore, restore; /* Signals. */
    const struct rlimit *address_space;
    const struct { int source, target; } *copies; /* Descriptors, in order. A source of -1 closes the target. */
    int copy_count;
    int directory;
    int creation_mask; /* -1 leaves it. */
};

static int adopt(const struct differences *wanted)
{
    for (int i = 0; i < wanted->copy_count; i++) {
        if (wanted->copies[i].source < 0)
            close(wanted->copies[i].target);
        else if (dup2(wanted->copies[i].source, wanted->copies[i].target) < 0)
            return 0;
    }
    if (wanted->creation_mask >= 0)
        umask(wanted->creation_mask);
    return (wanted->directory == AT_FDCWD || fchdir(wanted->directory) == 0)
        && (!wanted->address_space || setrlimit(RLIMIT_AS, wanted->address_space) == 0);
}

/* qemu-user, for one, makes a plain fork of it. Only a child that has failed asks, so this costs a program nothing. */
__attribute__((noinline)) static int vfork_shares_memory(void)
{
    static volatile int shares;
    if (!shares) {
        pid_t child = vfork();
        if (child == 0)
            shares = 1, _exit(0);
        if (child < 0)
            return 1;
        waitpid(child, NULL, 0);
    }
    return shares;
}

/* A child that stopped before execve would leave its parent stuck in vfork, where it cannot stop, and the terminal dead. So
   the child only notes such a signal, and gets it again afterwards. execve restores the default action. */
static volatile int put_off_stop;

static void note_stop(int signal) { put_off_stop = signal; }

static void put_off_stops(void)
{
    for (int signal = SIGTSTP; signal <= SIGTTOU; signal++) {
        struct sigaction old;
        if (__real_sigaction(signal, &(struct sigaction){.sa_handler = note_stop}, &old) == 0 && old.sa_handler == SIG_IGN)
            __real_sigaction(signal, &old, NULL);
    }
}

/* It was sent to the group, so it waits here too, unless SIGCONT has since cancelled it. */
static void pass_on_stop(pid_t child)
{
    sigset_t waiting;
    if (put_off_stop && sigpending(&waiting) == 0 && sigismember(&waiting, put_off_stop))
        kill(child, put_off_stop);
}

/* posix_spawn without its cost: glibc's maps a stack and makes two calls for each of 64 signals, and it leaves two
   of them ignored. A child that fails, and shares no memory to say so in, returns 0. */
int shim_spawn(const char *path, char **argv, char **envp, const struct differences *wanted)
{
    uint64_t ignore = wanted->ignore, restore = wanted->restore;
    volatile int error = 0;
    sigset_t all, mask;
    sigfillset(&all);
    sigprocmask(SIG_SETMASK, &all, &mask);
    put_off_stop = 0;
    pid_t child = vfork();
    const int is_refused = child < 0 && (errno == EPERM || errno == ENOSYS);
    if (is_refused)
        child = fork();
    if (child == 0) {
        for (uint64_t rest = caught | ignore | restore; rest; rest &= rest - 1) {
            int signal = __builtin_ctzll(rest) + 1;
            __real_sigaction(signal, &(struct sigaction){.sa_handler = ignore & BIT(signal) ? SIG_IGN : SIG_DFL}, NULL);
        }
        put_off_stops();
        sigprocmask(SIG_SETMASK, &mask, NULL);
        if (adopt(wanted))
            execve(path, argv, envp);
        error = errno;
        if (is_refused || !vfork_shares_memory())
            return errno = error, 0;
        _exit(127);
    }
    if (child < 0)
        error = errno;
    else if (error)
        waitpid(child, NULL, 0);
    else
        pass_on_stop(child);
    if (!error && heir < 0)
        heir = child; /* It can be running, and have set its traps, so we must know it before a signal comes. */
    sigprocmask(SIG_SETMASK, &mask, NULL);
    errno = error;
    return error ? -1 : child;
}
