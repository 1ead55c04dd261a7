package dev.inlay.faults;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/** Sends requests at the same time. */
final class Together {

    private Together() {}

    static <R> List<R> answers(List<Supplier<R>> requests) {
        try (ExecutorService threads = Executors.newCachedThreadPool()) {
            List<CompletableFuture<R>> sent = requests.stream()
                    .map(request -> CompletableFuture.supplyAsync(request, threads))
                    .toList();
            return sent.stream().map(CompletableFuture::join).toList();
        }
    }
}
