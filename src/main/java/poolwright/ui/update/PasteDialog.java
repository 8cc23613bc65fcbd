package poolwright.ui.update;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.textfield.TextArea;
import com.vaadin.flow.component.upload.Upload;
import java.io.InputStream;
import poolwright.formats.InstanceFiles;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Ui;

/** Takes a table, as a file or pasted. A refusal is shown beside what was pasted. */
public record PasteDialog(String title, String help, Reviewer reviewer) {
  /** Shows what the table would do. {@code back} opens this dialog again. */
  public interface Reviewer {
    void review(String filename, byte[] bytes, Runnable back);
  }

  public void open(String text) {
    TextArea pasted = new TextArea("Paste a table");
    pasted.setValue(text);
    pasted.setMinRows(6);
    pasted.setMaxRows(14);
    Upload upload = new Upload();
    upload.setUploadButton(new Button("Choose a file"));
    upload.setDropLabel(new Span("or drop it here"));
    upload.setMaxFileSize(InstanceFiles.MAX_BYTES);
    Form form =
        Form.dialog(
            title,
            "Show the changes",
            () ->
                reviewer.review(
                    "the pasted table",
                    pasted.getValue().getBytes(UTF_8),
                    () -> open(pasted.getValue())),
            Ui.hint(help),
            pasted,
            upload);
    upload.addFileRejectedListener(
        event ->
            form.attempt(
                () -> {
                  throw InstanceFiles.tooLarge();
                }));
    upload.setUploadHandler(
        event -> {
          try (InputStream in = event.getInputStream()) {
            byte[] bytes = InstanceFiles.bytes(in);
            event
                .getUI()
                .accessSynchronously(
                    () ->
                        form.attempt(
                            () -> {
                              upload.clearFileList();
                              reviewer.review(event.getFileName(), bytes, () -> open(""));
                              form.findAncestor(Dialog.class).close();
                            }));
          }
        });
  }
}
