package dev.inlay.read.size;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.util.ClassUtils;

/**
 * Reads methods of entities, to tell whether they leave all files alone. They do if they use no field with a {@code byte[]}, make no
 * orphan, and call only harmless parts of the JDK and other such methods of entities. Whatever else they do counts against them.
 */
public final class FileUseReader {

    private static final String FILE = Type.getDescriptor(byte[].class);

    private static final Pattern HARMLESS_TYPES = Pattern.compile(
            "java/lang/(Object|Class|String|Math|Enum|Boolean|Byte|Short|Integer|Long|Float|Double|Character|\\w*Exception)"
                    + "|java/(math|time)/.*|java/util/(Objects|Optional|UUID|Locale|Date|Collections?|\\w*(List|Set))"
                    + "|org/hibernate/(Hibernate|proxy/\\w+)|kotlin/jvm/internal/Intrinsics");

    /** These take a row out of a collection, or call a {@code toString}. */
    private static final Pattern RISKY_METHODS = Pattern.compile(
            "(remove|retain|replaceAll|clear|set|poll|pop|toString|format|valueOf\\(Ljava/lang/Object;).*");

    /** For each class, its own methods by name and descriptor. One whose code cannot be read has none. */
    private static final ClassValue<Map<String, Body>> BODIES = new ClassValue<>() {
        @Override
        protected Map<String, Body> computeValue(Class<?> type) {
            return read(type);
        }
    };

    private record Call(String owner, String method, boolean virtual) {}

    private record Declared(Class<?> type, String method) {}

    private final Collection<Class<?>> entities;
    private final Set<Declared> followed = new HashSet<>();

    public FileUseReader(Collection<Class<?>> entities) {
        this.entities = entities;
    }

    /** For the methods of an entity that have some names. A setter may assign what it is given, as the write knows of that. */
    public boolean leaveFilesAlone(Class<?> entity, Set<String> names) {
        return methods(entity)
                .filter(method -> names.contains(method.getName()))
                .allMatch(method -> isHarmless(
                        declared(method),
                        Arrays.stream(method.getParameterTypes())
                                .map(Type::getDescriptor)
                                .toList()));
    }

    private boolean isHarmless(Declared method, List<String> given) {
        Body body = BODIES.get(method.type()).get(method.method());
        if (body == null || !body.harmless) {
            return false;
        }
        List<String> assigned = new ArrayList<>(body.assigned);
        given.forEach(assigned::remove);
        return assigned.stream().noneMatch(type -> type.equals(FILE) || isEntity(type))
                && body.calls.stream().allMatch(this::isHarmless);
    }

    private boolean isHarmless(Call call) {
        List<Declared> targets = entities.stream()
                .flatMap(entity -> hierarchy(entity)
                        .filter(type -> Type.getInternalName(type).equals(call.owner()))
                        .map(owner -> call.virtual() ? entity : owner))
                .flatMap(FileUseReader::methods)
                .map(FileUseReader::declared)
                .filter(method -> method.method().equals(call.method()))
                .toList();
        return !targets.isEmpty() && targets.stream().allMatch(it -> !followed.add(it) || isHarmless(it, List.of()));
    }

    private boolean isEntity(String descriptor) {
        return entities.stream().map(Type::getDescriptor).anyMatch(descriptor::equals);
    }

    private static Declared declared(Method method) {
        return new Declared(method.getDeclaringClass(), method.getName() + Type.getMethodDescriptor(method));
    }

    private static Stream<Method> methods(Class<?> entity) {
        return Stream.concat(
                hierarchy(entity).flatMap(type -> Arrays.stream(type.getDeclaredMethods())),
                Arrays.stream(entity.getMethods()).filter(Method::isDefault));
    }

    private static Stream<Class<?>> hierarchy(Class<?> entity) {
        return Stream.<Class<?>>iterate(entity, Objects::nonNull, Class::getSuperclass)
                .filter(type -> type != Object.class);
    }

    private static Map<String, Body> read(Class<?> type) {
        Map<String, Body> bodies = new HashMap<>();
        try (InputStream code = type.getResourceAsStream(ClassUtils.getClassFileName(type))) {
            new ClassReader(code)
                    .accept(
                            new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
                                @Override
                                public MethodVisitor visitMethod(
                                        int access,
                                        String name,
                                        String descriptor,
                                        @Nullable String signature,
                                        String @Nullable [] exceptions) {
                                    return bodies.computeIfAbsent(name + descriptor, absent -> new Body());
                                }
                            },
                            ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
            return bodies;
        } catch (IOException | IllegalArgumentException unreadable) {
            return Map.of();
        }
    }

    /** What one method does itself. */
    private static final class Body extends MethodVisitor {
        final List<Call> calls = new ArrayList<>();

        /** The types of the fields that it sets. */
        final List<String> assigned = new ArrayList<>();

        boolean harmless = true;

        Body() {
            super(SpringAsmInfo.ASM_VERSION);
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            harmless &= opcode != Opcodes.PUTSTATIC && !(opcode == Opcodes.GETFIELD && descriptor.equals(FILE));
            if (opcode == Opcodes.PUTFIELD) {
                assigned.add(descriptor);
            }
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            if (HARMLESS_TYPES.matcher(owner).matches()) {
                boolean takesObjects = owner.startsWith("java/util/")
                        || owner.equals("java/lang/Object")
                        || descriptor.contains("Ljava/lang/Object;");
                harmless &= !descriptor.contains("Ljava/util/function/")
                        && !(takesObjects
                                && RISKY_METHODS.matcher(name + descriptor).matches());
            } else {
                calls.add(new Call(owner, name + descriptor, opcode == Opcodes.INVOKEVIRTUAL));
            }
        }

        /** Only the joining of texts and numbers is known. */
        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            harmless &= name.equals("makeConcatWithConstants")
                    && Arrays.stream(Type.getArgumentTypes(descriptor))
                            .allMatch(type -> type.getSort() < Type.ARRAY || type.equals(Type.getType(String.class)));
        }
    }
}
