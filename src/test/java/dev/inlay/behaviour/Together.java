package dev.inlay.behaviour;

import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs some work in several threads that all start at once. */
final class Together {
    private Together() {}

    static void run(int threads, Runnable work) throws Exception {
        CyclicBarrier start = new CyclicBarrier(threads);
        Callable<Void> task = () -> {
            start.await();
            work.run();
            return null;
        };
        try (ExecutorService pool = Executors.newFixedThreadPool(threads)) {
            for (Future<Void> result : pool.invokeAll(Collections.nCopies(threads, task))) {
                result.get();
            }
        }
    }
}
