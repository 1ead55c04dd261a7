package dev.inlay.javaapi;

import dev.inlay.Action.Command;
import dev.inlay.Records;
import dev.inlay.User;
import dev.inlay.write.CommandProgress;

/** What the code of a command is given. */
record CommandRun(UserGateway gateway, CommandProgress reached) implements Command.Run {

    @Override
    public void progress(int done, int all) {
        reached.reached(done, all);
    }

    @Override
    public <T> Records<T> on(Class<T> entity) {
        return gateway.on(entity);
    }

    @Override
    public User user() {
        return gateway.user();
    }

    @Override
    public String run(String command) {
        return gateway.run(command);
    }

    @Override
    public String run(String command, Record parameters) {
        return gateway.run(command, parameters);
    }

    @Override
    public void approve(String request) {
        gateway.approve(request);
    }

    @Override
    public void reject(String request, String reason) {
        gateway.reject(request, reason);
    }

    @Override
    public void withdraw(String request) {
        gateway.withdraw(request);
    }
}
