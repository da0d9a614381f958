"""The names that the assignment `buffer` forbids, as they show in compiled code."""

import dataclasses
import os
import re

import pytest

from embedding import run
from tiny import REPOSITORY
from tuff_course.grading import symbols
from tuff_course.instructor.course import Course

TASK = Course.open(REPOSITORY, "buffer").assignment.task("page_guard")
HEADERS = """atomic barrier condition_variable future latch memory mutex semaphore shared_mutex
    thread pthread.h sched.h semaphore.h time.h unistd.h
    sync/atomic.h sync/condition_variable.h sync/latch.h sync/mutex.h""".split()

MUTEX, LATCH, ATOMIC = "sync/mutex.h", "sync/latch.h", "sync/atomic.h"
CONDITION = "sync/condition_variable.h"
# The code, the name that the message gives, and the header that its advice names.
REFUSED = [
    ("std::mutex m; const std::lock_guard lock(m);", "std::mutex", MUTEX),
    ("auto m = std::make_unique<std::recursive_mutex>();", "std::recursive_mutex", MUTEX),
    ("std::timed_mutex m; m.lock();", "std::timed_mutex", MUTEX),
    ("std::shared_mutex m; m.lock_shared();", "std::shared_mutex", LATCH),
    ("std::shared_timed_mutex m; m.lock();", "std::shared_timed_mutex", LATCH),
    ("std::condition_variable c;", "std::condition_variable", CONDITION),
    ("std::condition_variable_any c;", "std::condition_variable_any", CONDITION),
    ("static std::atomic<int> a; a.store(n);", "std::atomic", ATOMIC),
    ("static std::atomic<long> a; ++a;", "std::atomic", ATOMIC),
    ("static std::atomic<bool> a; n = a.load();", "std::atomic", ATOMIC),
    ("static std::atomic_flag a; a.test_and_set();", "std::atomic", ATOMIC),
    ("std::atomic_ref(n).store(1);", "std::atomic_ref", ATOMIC),
    ("__atomic_fetch_add(&n, 1, __ATOMIC_SEQ_CST);", "std::atomic", ATOMIC),
    ("__sync_bool_compare_and_swap(&n, 1, 2);", "std::atomic", ATOMIC),
    ("std::binary_semaphore s(n); s.acquire();", "std::counting_semaphore", CONDITION),
    ("std::latch l(n); l.wait();", "std::latch", LATCH),
    ("std::barrier b(n);", "std::barrier", CONDITION),
    ("static std::once_flag once; std::call_once(once, [] {});", "std::call_once", MUTEX),
    ("std::thread([] {}).join();", "std::thread", CONDITION),
    ("std::jthread t([] {});", "std::jthread", CONDITION),
    ("auto f = std::async([] {});", "std::(async|future)", CONDITION),
    ("std::this_thread::yield();", "std::this_thread", CONDITION),
    ("std::this_thread::sleep_for(std::chrono::seconds(n));", "std::this_thread", CONDITION),
    ("static pthread_mutex_t m; pthread_mutex_lock(&m);", "pthread_mutex_lock", MUTEX),
    ("static sem_t s; sem_wait(&s);", "sem_wait", CONDITION),
    ("sched_yield();", "sched_yield", CONDITION),
    ("usleep(n);", "usleep", CONDITION),
    ("timespec t{}; nanosleep(&t, &t);", "nanosleep", CONDITION),
    ("const tuff::Scheduler::Scope unseen(nullptr);", "tuff::Scheduler", MUTEX),
]
ALLOWED = """
    struct Slot { tuff::Mutex mutex; tuff::ConditionVariable changed; tuff::Atomic<int> n = 0; };
    static Slot kept;
    auto slot = std::make_shared<Slot>(), copy = slot;
    { const std::lock_guard lock(slot->mutex); }
    { const std::scoped_lock lock(slot->mutex); }
    std::unique_lock lock(kept.mutex);
    kept.changed.Wait(lock);
    kept.changed.NotifyAll();
    lock.mutex()->unlock();
    tuff::Latch latch;
    latch.LockShared();
    latch.Unlock();
    n = kept.n.FetchAdd(1) + kept.n.CompareExchange(1, 2) + copy->n.Load();
"""


@pytest.fixture(scope="module")
def refusals(tmp_path_factory):
    """Returns the first refusal of each file. Each sample has its own, and all are one unit."""
    folder = tmp_path_factory.mktemp("names")
    unit = "".join(f"#include <{header}>\n" for header in HEADERS)
    for number, code in enumerate([ALLOWED, *(code for code, _, _ in REFUSED)]):
        # Students' code is in a source file, or inline in a header. The compiler keeps them apart.
        for kind, prefix in (("cpp", ""), ("h", "[[gnu::used]] inline ")):
            function = f"\n{prefix}void Sample{number}{kind}(int n) {{ {code} }}\n"
            (folder / f"sample{number}.{kind}").write_text(function)
            unit += f'#include "sample{number}.{kind}"\n'
    (folder / "unit.cpp").write_text(unit)
    flags = ["-std=c++20", "-g1", "-w", "-fsanitize=thread", f"-I{REPOSITORY}/src/include"]
    run(os.environ.get("CXX", "c++"), *flags, "-c", folder / "unit.cpp", "-o", folder / "unit.o")
    task = dataclasses.replace(TASK, files=tuple(path.name for path in folder.glob("sample*")))
    found = list(symbols.uses_of_listed_names(task, folder / "unit.o"))
    return {problem.file: problem for problem in reversed(found)}


@pytest.mark.parametrize("kind", ["cpp", "h"])
def test_the_supplied_types_and_what_the_library_does_inside_are_allowed(refusals, kind):
    assert f"sample0.{kind}" not in refusals


@pytest.mark.parametrize("kind", ["cpp", "h"])
@pytest.mark.parametrize("sample", REFUSED, ids=lambda sample: sample[0])
def test_a_way_round_the_scheduler_is_refused_with_the_type_to_use(refusals, sample, kind):
    _, name, header = sample
    problem = refusals[f"sample{REFUSED.index(sample) + 1}.{kind}"]
    assert re.fullmatch(f"task page_guard may not use {name}", problem.summary)
    assert problem.line == 2 and header in problem.hint and "tuff::" in problem.hint
