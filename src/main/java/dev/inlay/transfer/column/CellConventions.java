package dev.inlay.transfer.column;

import dev.inlay.transfer.file.FileAnswers;
import dev.inlay.transfer.file.FileFormat;
import dev.inlay.transfer.file.FileRemarks;
import java.time.ZoneId;

/**
 * What the reading of cells goes by, whether they come from a file or from anywhere else.
 *
 * @param zone that of times which name none
 * @param remarks takes the questions that cells leave open
 */
public record CellConventions(FileFormat format, FileAnswers answers, ZoneId zone, FileRemarks remarks) {}
