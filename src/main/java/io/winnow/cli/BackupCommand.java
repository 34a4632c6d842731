package io.winnow.cli;

import io.winnow.cli.support.Failure;
import io.winnow.cli.support.PlainCommand;
import io.winnow.store.Backup;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "backup",
        description = "Copies all sessions of a single node into one file, while the service runs or not.",
        footer = {"", "To restore, put the file in an empty data directory as winnow.db."})
final class BackupCommand extends PlainCommand {
    @Parameters(
            paramLabel = "FILE",
            description = "Where the copy goes, in place of an earlier one; - for standard output.")
    private String file = "";

    @Option(
            names = {"--data-dir", "--winnow.data-dir"},
            paramLabel = "DIR",
            defaultValue = "${env:WINNOW_DATADIR:-${env:WINNOW_DATA_DIR:-data}}",
            description = "The service's data directory. Default: WINNOW_DATADIR, or ./data.")
    private String dataDirectory = "";

    @Override
    protected void run(PrintWriter out, PrintWriter err) {
        try {
            Backup backup = new Backup(Path.of(dataDirectory));
            if (file.equals("-")) {
                // System.out would hide a failed write.
                backup.writeTo(new FileOutputStream(FileDescriptor.out));
            } else {
                backup.saveAs(Path.of(file));
            }
        } catch (IOException e) {
            throw Failure.to("back up to " + file, e);
        }
    }
}
