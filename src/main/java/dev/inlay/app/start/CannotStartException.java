package dev.inlay.app.start;

import org.springframework.boot.SpringApplication;

/** Why the site does not start, in one sentence that says what to do. Spring Boot reports no exception of this kind. */
public final class CannotStartException extends SpringApplication.AbandonedRunException {

    private final String sentence;

    public CannotStartException(String sentence) {
        this.sentence = sentence;
    }

    @Override
    public String getMessage() {
        return sentence;
    }
}
