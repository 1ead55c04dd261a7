package dev.inlay.app.demo.setup;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Draws plain three-band covers as PNG. {@code ImageIO} would need libraries that small Java runtimes leave out. */
final class Covers {

    private static final int WIDTH = 120;
    private static final int HEIGHT = 180;
    private static final int CREAM = 0xF4EDDC;
    private static final List<Integer> INKS =
            List.of(0xD9642C, 0x2F7F5B, 0x2B5C8A, 0x8A2B45, 0x5B4A8A, 0xC79A2A, 0x37474F);

    private Covers() {}

    static byte[] draw(Dice dice) {
        int ink = dice.pick(INKS);
        int top = dice.between(30, 70);
        int radius = dice.between(10, 22);
        // Each line of a PNG starts with a filter byte, and zero means none.
        ByteBuffer pixels = ByteBuffer.allocate(HEIGHT * (1 + WIDTH * 3));
        for (int y = 0; y < HEIGHT; y++) {
            pixels.put((byte) 0);
            for (int x = 0; x < WIDTH; x++) {
                int across = x - WIDTH / 2;
                int down = y - top - 30;
                boolean paper = Math.abs(down) < 30 && across * across + down * down > radius * radius;
                int colour = paper ? CREAM : ink;
                pixels.put((byte) (colour >> 16)).put((byte) (colour >> 8)).put((byte) colour);
            }
        }
        return png(pixels.array());
    }

    private static byte[] png(byte[] pixels) {
        byte[] eightBitRgb = {8, 2, 0, 0, 0};
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(HexFormat.of().parseHex("89504e470d0a1a0a"));
        file.writeBytes(chunk(
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(WIDTH)
                        .putInt(HEIGHT)
                        .put(eightBitRgb)
                        .array()));
        file.writeBytes(chunk("IDAT", deflate(pixels)));
        file.writeBytes(chunk("IEND", new byte[0]));
        return file.toByteArray();
    }

    private static byte[] chunk(String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(12 + data.length)
                .putInt(data.length)
                .put(type.getBytes(StandardCharsets.US_ASCII))
                .put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), 4, 4 + data.length);
        return chunk.putInt((int) checksum.getValue()).array();
    }

    private static byte[] deflate(byte[] data) {
        ByteArrayOutputStream deflated = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(deflated)) {
            out.write(data);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return deflated.toByteArray();
    }
}
