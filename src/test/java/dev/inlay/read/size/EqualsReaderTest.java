package dev.inlay.read.size;

import static org.assertj.core.api.Assertions.assertThat;

import dev.inlay.support.H2IsEnough;
import java.util.Objects;
import org.junit.jupiter.api.Test;

@H2IsEnough
@SuppressWarnings({"overrides", "EqualsHashCode", "EqualsGetClass", "RedundantOverride"})
class EqualsReaderTest {

    static class Plain {
        private String code = "";

        String getCode() {
            return code;
        }
    }

    static class ByGetters extends Plain {
        @Override
        public boolean equals(Object other) {
            return other == this
                    || (other instanceof ByGetters that
                            && that.canEqual(this)
                            && Objects.equals(getCode(), that.getCode()));
        }

        boolean canEqual(Object other) {
            return other instanceof ByGetters;
        }
    }

    static class ByField extends Plain {
        private int size;

        @Override
        public boolean equals(Object other) {
            return other instanceof ByField that && size == that.size;
        }
    }

    static class BelowByField extends ByField {
        @Override
        public boolean equals(Object other) {
            return other instanceof BelowByField && super.equals(other);
        }
    }

    static class ByClass extends Plain {
        @Override
        public boolean equals(Object other) {
            return other != null && getClass() == other.getClass();
        }
    }

    static class ByPrivateMethod extends Plain {
        @Override
        public boolean equals(Object other) {
            return other instanceof ByPrivateMethod that && key().equals(that.key());
        }

        private String key() {
            return super.code;
        }
    }

    @Test
    void onlyAnEqualsThatKeepsToGettersAcceptsProxies() {
        assertThat(new Class<?>[] {
                    Plain.class,
                    ByGetters.class,
                    ByField.class,
                    BelowByField.class,
                    ByClass.class,
                    ByPrivateMethod.class
                })
                .filteredOn(EqualsReader::acceptsProxies)
                .containsExactly(Plain.class, ByGetters.class);
    }
}
