package dev.inlay.read.sql.kept;

import jakarta.persistence.Tuple;
import jakarta.persistence.TupleElement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row that was selected as a list. Its values have positions and no names. */
record ListTuple(List<?> values) implements Tuple {

    @Override
    public @Nullable Object get(int position) {
        return values.get(position);
    }

    @Override
    public <X> X get(int position, Class<X> type) {
        return type.cast(values.get(position));
    }

    @Override
    public Object[] toArray() {
        return values.toArray();
    }

    @Override
    public List<TupleElement<?>> getElements() {
        return List.of();
    }

    @Override
    public <X> X get(TupleElement<X> element) {
        throw new IllegalArgumentException("A column goes by its position");
    }

    @Override
    public <X> X get(String alias, Class<X> type) {
        return type.cast(get(alias));
    }

    @Override
    public Object get(String alias) {
        throw new IllegalArgumentException("No column is called " + alias);
    }
}
