package dev.inlay.relations;

import dev.inlay.write.Outcome;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/** Runs two writes at the same time. */
final class Together {

    private Together() {}

    static List<Outcome> run(Supplier<Outcome> first, Supplier<Outcome> second) {
        try (ExecutorService threads = Executors.newFixedThreadPool(2)) {
            CompletableFuture<Outcome> one = CompletableFuture.supplyAsync(first, threads);
            CompletableFuture<Outcome> other = CompletableFuture.supplyAsync(second, threads);
            return List.of(one.join(), other.join());
        }
    }
}
