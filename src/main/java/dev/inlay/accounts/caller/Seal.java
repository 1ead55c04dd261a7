package dev.inlay.accounts.caller;

import dev.inlay.accounts.SqlClient;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import javax.crypto.spec.SecretKeySpec;
import javax.sql.DataSource;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.security.crypto.encrypt.AesBytesEncryptor;
import org.springframework.security.crypto.encrypt.BytesEncryptor;
import org.springframework.security.crypto.keygen.KeyGenerators;

/**
 * Makes a text that a client holds for the server unreadable and unforgeable. The key is in {@code inlay_secret}, so
 * that all instances of the application share it and it outlasts a restart.
 */
public final class Seal {

    private static final int KEY_BYTES = 32;
    private static final int NONCE_BYTES = 16;
    private static final int TAG_BYTES = 16;

    private final BytesEncryptor encryptor;

    // Its successor, AesGcmBytesEncryptor, has the same format, but hosts on Spring Boot 4.1.0 lack it.
    @SuppressWarnings("deprecation")
    private Seal(byte[] key) {
        this.encryptor = new AesBytesEncryptor(
                new SecretKeySpec(key, "AES"),
                KeyGenerators.secureRandom(NONCE_BYTES),
                AesBytesEncryptor.CipherAlgorithm.GCM);
    }

    public Seal(DataSource dataSource) {
        this(sharedKey(dataSource));
    }

    /** One whose key is stored nowhere, so that what it closes opens only in this process. */
    public static Seal temporary() {
        return new Seal(newKey());
    }

    private static byte[] sharedKey(DataSource dataSource) {
        SqlClient sql = new SqlClient(dataSource);
        String select = "select secret from inlay_secret where name = 'seal'";
        if (sql.texts(select).isEmpty()) {
            try {
                sql.update(
                        "insert into inlay_secret (name, secret) values ('seal', ?)",
                        HexFormat.of().formatHex(newKey()));
            } catch (DuplicateKeyException e) {
                LoggerFactory.getLogger(Seal.class).debug("Another instance made the key at the same moment", e);
            }
        }
        return HexFormat.of().parseHex(sql.texts(select).getFirst());
    }

    /** The result is safe in a URL, and opens only for the same purpose. */
    public String close(String text, String purpose) {
        byte[] sealed = encryptor.encrypt((purpose + '\0' + text).getBytes(StandardCharsets.UTF_8));
        return Base64.getUrlEncoder().withoutPadding().encodeToString(sealed);
    }

    public Optional<String> open(String sealed, String purpose) {
        try {
            return Optional.of(Base64.getUrlDecoder().decode(sealed))
                    .filter(bytes -> bytes.length >= NONCE_BYTES + TAG_BYTES)
                    .map(bytes -> new String(encryptor.decrypt(bytes), StandardCharsets.UTF_8))
                    .filter(text -> text.startsWith(purpose + '\0'))
                    .map(text -> text.substring(purpose.length() + 1));
        } catch (IllegalArgumentException | IllegalStateException forged) {
            return Optional.empty();
        }
    }

    private static byte[] newKey() {
        return KeyGenerators.secureRandom(KEY_BYTES).generateKey();
    }
}
