package dev.inlay.support;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.function.Supplier;

/** Runs work in several threads that all start at once. */
public final class Together {

    private Together() {}

    public static <R> List<R> answers(List<Supplier<R>> requests) {
        Phaser start = new Phaser(requests.size());
        try (ExecutorService threads = Executors.newCachedThreadPool()) {
            List<CompletableFuture<R>> sent = requests.stream()
                    .map(request -> CompletableFuture.supplyAsync(
                            () -> {
                                start.arriveAndAwaitAdvance();
                                return request.get();
                            },
                            threads))
                    .toList();
            return sent.stream().map(CompletableFuture::join).toList();
        }
    }

    public static <R> List<R> run(Supplier<R> first, Supplier<R> second) {
        return answers(List.of(first, second));
    }

    public static void run(int threads, Runnable work) {
        answers(Collections.nCopies(threads, () -> {
            work.run();
            return true;
        }));
    }
}
