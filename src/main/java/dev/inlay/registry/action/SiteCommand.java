package dev.inlay.registry.action;

import dev.inlay.declaration.DeclaredCommand;
import dev.inlay.registry.Field;
import dev.inlay.registry.Resource;
import java.util.List;
import java.util.Optional;

/**
 * A declared command, with the fields of its parameter form.
 *
 * @param list the resource above whose list it is offered
 */
public record SiteCommand(DeclaredCommand declared, List<Field> parameters, Optional<Resource> list)
        implements NamedAction {

    public boolean writes() {
        return declared.effect() instanceof DeclaredCommand.Work;
    }

    /** Where it leads, if it is a link. */
    public Optional<String> address() {
        return declared.effect() instanceof DeclaredCommand.Link link
                ? new AddressTemplate(link.address()).filled(name -> List.of())
                : Optional.empty();
    }
}
