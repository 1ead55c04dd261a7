package dev.inlay.ui;

import com.vaadin.flow.component.HtmlComponent;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.server.VaadinServletRequest;
import dev.inlay.read.Turns;
import dev.inlay.text.Language;
import dev.inlay.text.Messages;
import dev.inlay.write.Progress;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.springframework.security.concurrent.DelegatingSecurityContextCallable;

/**
 * Runs work that may be long in a thread of its own, behind a dialog that shows how far it is and can cancel it. The
 * browser asks for the progress, as the screens use no server push.
 */
public final class Jobs {

    /** Work that ends within this needs no dialog. */
    private static final Duration BRIEF = Duration.ofMillis(700);

    private static final int POLL_MILLIS = 400;

    /** Each job holds a connection, and the screens need some too. */
    private static final Semaphore RUNNING = new Semaphore(3, true);

    /** So that one user's jobs leave a place for the others'. */
    private static final Turns PER_USER = new Turns(2, Duration.ofHours(1));

    private Jobs() {}

    /**
     * Starts the work, which must not touch the screen or ask for the current user: it has the language and Spring's
     * security context, but no request. If the tab is closed, it goes on.
     *
     * @param done gets the result on the screen's own thread
     */
    public static <R> void run(String title, int rows, Function<Progress, R> work, Consumer<R> done) {
        Meter meter = new Meter();
        Language language = Language.current();
        String user = String.valueOf(VaadinServletRequest.getCurrent().getRemoteUser());
        FutureTask<R> task = new FutureTask<>(new DelegatingSecurityContextCallable<>(() -> PER_USER.take(user, () -> {
            RUNNING.acquireUninterruptibly();
            try {
                return language.during(() -> work.apply(meter));
            } finally {
                RUNNING.release();
            }
        })));
        Thread.ofPlatform().name("inlay-job").daemon().start(task);
        if (endsWithin(task, BRIEF)) {
            finish(task, done);
        } else {
            watch(title, rows, meter, task, done);
        }
    }

    private static <R> void watch(String title, int rows, Meter meter, Future<R> task, Consumer<R> done) {
        HtmlComponent bar = new HtmlComponent("progress");
        bar.getElement()
                .setAttribute("max", Integer.toString(Math.max(1, rows)))
                .setAttribute("aria-label", title);
        Span state = Markup.span("count", "");
        state.getElement().setAttribute("role", "status");
        Runnable show = () -> {
            bar.getElement().setAttribute("value", Integer.toString(meter.rows));
            state.setText(
                    meter.cancelled
                            ? Messages.text("action.cancelling")
                            : Messages.text("action.progress", meter.rows, rows));
        };
        show.run();
        Button cancel = Markup.button(Messages.text("action.cancel"), () -> {
            meter.cancelled = true;
            show.run();
        });
        cancel.setDisableOnClick(true);
        Dialog dialog = new Dialog(title, Markup.div("progress", bar, state));
        dialog.addClassName("prompt");
        dialog.setCloseOnEsc(false);
        dialog.setCloseOnOutsideClick(false);
        dialog.getFooter().add(cancel);
        dialog.open();
        UI ui = UI.getCurrentOrThrow();
        ui.setPollInterval(POLL_MILLIS);
        ui.addPollListener(poll -> {
            show.run();
            if (task.isDone()) {
                poll.unregisterListener();
                ui.setPollInterval(-1);
                dialog.close();
                finish(task, done);
            }
        });
    }

    private static boolean endsWithin(Future<?> task, Duration time) {
        try {
            task.get(time.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException e) {
            return task.isDone();
        }
        return task.isDone();
    }

    private static <R> void finish(Future<R> task, Consumer<R> done) {
        if (task.state() == Future.State.SUCCESS) {
            done.accept(task.resultNow());
        } else {
            Feedback.failure(task.exceptionNow());
        }
    }

    /** What the two threads share. */
    private static final class Meter implements Progress {
        private volatile int rows;
        private volatile boolean cancelled;

        @Override
        public boolean reached(int done) {
            rows = done;
            return !cancelled;
        }
    }
}
