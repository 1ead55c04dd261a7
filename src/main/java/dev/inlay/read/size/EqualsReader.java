package dev.inlay.read.size;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Reads an entity's {@code equals}, to tell whether it takes a proxy for its row. It does if it knows the other object only by
 * {@code instanceof} and getters, as Lombok's does. Whatever else it does counts against it.
 */
final class EqualsReader extends MethodVisitor {

    private static final Set<String> COMPARING = Set.of("equals", "canEqual");
    private static final Set<String> OF_VALUES = Set.of("equals", "deepEquals", "compare", "compareTo");

    private final Class<?> entity;
    private boolean harmless = true;

    /** Whether the last instruction has loaded {@code this}. */
    private boolean afterThis;

    private EqualsReader(Class<?> entity) {
        super(SpringAsmInfo.ASM_VERSION);
        this.entity = entity;
    }

    static boolean acceptsProxies(Class<?> entity) {
        if (ClassUtils.getMethod(entity, "equals", Object.class).getDeclaringClass() == Object.class) {
            return true;
        }
        EqualsReader reader = new EqualsReader(entity);
        for (Class<?> own = entity; own != Object.class; own = own.getSuperclass()) {
            reader.read(own);
        }
        return reader.harmless;
    }

    private void read(Class<?> type) {
        try (InputStream code = type.getResourceAsStream(ClassUtils.getClassFileName(type))) {
            new ClassReader(code)
                    .accept(
                            new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
                                @Override
                                public @Nullable MethodVisitor visitMethod(
                                        int access,
                                        String name,
                                        String descriptor,
                                        @Nullable String signature,
                                        String @Nullable [] exceptions) {
                                    return COMPARING.contains(name) && (access & Opcodes.ACC_STATIC) == 0
                                            ? EqualsReader.this
                                            : null;
                                }
                            },
                            ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        } catch (IOException | IllegalArgumentException unreadable) {
            harmless = false;
        }
    }

    @Override
    public void visitVarInsn(int opcode, int variable) {
        afterThis = opcode == Opcodes.ALOAD && variable == 0;
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
        harmless &= opcode == Opcodes.GETFIELD && afterThis;
        afterThis = false;
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        if (owner.startsWith("java/")) {
            // The one of Object compares identities, and a proxy has its own.
            harmless &= OF_VALUES.contains(name) && opcode != Opcodes.INVOKESPECIAL;
        } else {
            harmless &= opcode != Opcodes.INVOKESTATIC && (COMPARING.contains(name) || isPassedOn(name, descriptor));
        }
        afterThis = false;
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
        harmless = false;
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
        afterThis = false;
    }

    @Override
    public void visitInsn(int opcode) {
        afterThis = false;
    }

    @Override
    public void visitLabel(Label label) {
        afterThis = false;
    }

    /** A method without parameters that a proxy has its row answer. */
    private boolean isPassedOn(String name, String descriptor) {
        Method getter = ReflectionUtils.findMethod(entity, name);
        return getter != null && Type.getArgumentCount(descriptor) == 0 && !Modifier.isPrivate(getter.getModifiers());
    }
}
