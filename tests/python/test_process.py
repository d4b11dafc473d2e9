"""The package as a part of a process: settings, threads, signals, memory and fork."""
import itertools
import operator
import signal
import threading
from array import array
from concurrent.futures import ThreadPoolExecutor

import triprime
from support import Case
from triprime import Int


class Settings(Case):
    def tearDown(self):
        triprime.set_threads(1)
        triprime.set_memory_limit(None)

    def test_threads(self):
        x = Int(3)**4_000_000
        square = x * x
        self.assertEqual(triprime.get_threads(), 1)
        triprime.set_threads(3)
        self.assertTrue(x * x == square)
        for count in (-1, 1025, 2**32 + 1, 2**70):
            self.assertRaises(ValueError, triprime.set_threads, count)
        self.assertRaises(TypeError, triprime.set_threads, 2.0)
        self.assertEqual(triprime.get_threads(), 3)
        triprime.set_threads(0)
        self.assertGreaterEqual(triprime.get_threads(), 1)

    def test_memory_limit(self):
        x = Int(3)**2_000_000
        square = x * x
        triprime.set_memory_limit(300_000)
        self.assertRaises(ValueError, triprime.set_memory_limit, -1)
        self.assertEqual(triprime.get_memory_limit(), 300_000)
        self.assertTrue(x * x == square)
        self.assertRaisesRegex(MemoryError, "limit of 300000", triprime.isqrt, square)
        triprime.set_memory_limit(0)
        self.assertTrue(triprime.isqrt(square) == x)

    def test_backend(self):
        program = """
            try:
                import triprime
                print(triprime.backend(), triprime.Int(7)**200_000 == 7**200_000)
            except ImportError as error:
                print(error)"""
        self.assertEqual(self.in_new_process(program, TRIPRIME_BACKEND="portable"), "portable True")
        self.assertIn("TRIPRIME_BACKEND is 'abacus'", self.in_new_process(program, TRIPRIME_BACKEND="abacus"))


class Memory(Case):
    def test_impossible_results(self):
        for call in (lambda: Int(1) << 2**62, lambda: Int(3)**2**62, lambda: Int(2)**2**100,
                     lambda: triprime.factorial(2**62), lambda: triprime.fibonacci(2**62),
                     lambda: triprime.comb(2**63, 2**62), lambda: triprime.comb(2**100, 2**62)):
            self.assertRaises(MemoryError, call)

    def test_running_out(self):
        self.assertEqual(self.in_new_process("""
            import resource
            from triprime import Int
            x = (Int(1) << 8 * 20_000_000) - 1
            with open("/proc/self/statm") as sizes:
                limit = int(sizes.read().split()[0]) * resource.getpagesize() + 10_000_000
            resource.setrlimit(resource.RLIMIT_AS, (limit, limit))
            for call in (lambda: x * x, lambda: x + 1, lambda: str(x), lambda: int(x), lambda: divmod(x, 3)):
                try:
                    call()
                except MemoryError:
                    print("refused", end=" ")
            print(x % 1000 == pow(2, 8 * 20_000_000, 1000) - 1)"""), "refused " * 5 + "True")


class Stop(Exception):
    pass


class Concurrency(Case):
    # Its powers with itself as the exponent take hours, so they end only if something stops them.
    large = Int(3)**1_000_000 + 2

    def on_alarm(self, handler):
        self.addCleanup(signal.signal, signal.SIGALRM, signal.signal(signal.SIGALRM, handler))
        self.addCleanup(signal.setitimer, signal.ITIMER_REAL, 0)
        signal.setitimer(signal.ITIMER_REAL, 0.02)

    def test_ctrl_c_from_a_thread_that_runs_meanwhile(self):
        for threads in (1, 2):
            triprime.set_threads(threads)
            self.addCleanup(triprime.set_threads, 1)
            self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
            with self.assertRaises(KeyboardInterrupt):
                threading.Timer(0.02, signal.raise_signal, [signal.SIGINT]).start()
                pow(7, self.large, self.large)
            self.assertTrue(self.large * self.large // self.large == self.large)

    def test_a_handler_may_compute_and_raise(self):
        def handler(*_):
            raise Stop(self.large * self.large % 3)

        self.on_alarm(handler)
        with self.assertRaises(Stop) as caught:
            pow(7, self.large, self.large)
        self.assertEqual(caught.exception.args, (1,))

    def test_a_long_iterable_is_interrupted(self):
        for call in (triprime.prod, lambda items: triprime.sumprod(items, [])):
            items = itertools.repeat(Int(1), 10**8)
            self.on_alarm(signal.default_int_handler)
            self.assertRaises(KeyboardInterrupt, call, items)
            self.assertGreater(operator.length_hint(items), 0)

    def test_threads_side_by_side(self):
        def work(k):
            x = self.large + k
            return x * x - self.large * (self.large + 2 * k), triprime.walsh(array("q", [k]) * 2**15)[0]

        with ThreadPoolExecutor(12) as pool:
            self.assertEqual(list(pool.map(work, range(24))), [(k * k, k << 15) for k in range(24)])

    def test_fork_and_exit_while_a_thread_computes(self):
        self.assertEqual(self.in_new_process("""
            import os, signal, threading, triprime
            triprime.set_threads(2)
            x = triprime.Int(3)**4_000_000
            threading.Thread(target=pow, args=(7, x, x + 2), daemon=True).start()
            square = x * x

            def fork():
                if os.fork() == 0:
                    signal.signal(signal.SIGALRM, signal.default_int_handler)
                    right = x * x == square
                    try:
                        signal.setitimer(signal.ITIMER_REAL, 0.02)
                        pow(7, x, x + 2)
                    except KeyboardInterrupt:
                        os._exit(0 if right else 1)
                print(os.wait()[1], end=" ")

            fork()
            thread = threading.Thread(target=fork)
            thread.start()
            thread.join()"""), "0 0")
