package poolwright.ui.instance;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.upload.Upload;
import com.vaadin.flow.server.streams.UploadEvent;
import com.vaadin.flow.server.streams.UploadHandler;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import poolwright.formats.InstanceFiles;
import poolwright.instances.Instances;
import poolwright.instances.Uploads;
import poolwright.network.Fault;
import poolwright.network.InvalidInstanceException;
import poolwright.network.Words;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.kit.FaultList;
import poolwright.ui.kit.Ui;
import poolwright.web.Refusal;

/** Takes files by drag and drop, and shows the outcome of each. */
public class UploadBox extends Div {
  /** Stores a file and says what came of it. It runs without the page's lock. */
  interface Receiver {
    Supplier<Component> receive(String filename, InputStream in) throws IOException;
  }

  private final Div outcomes = Ui.box("stack outcomes");

  UploadBox(String button, Receiver receiver, Runnable stored) {
    Upload upload =
        new Upload(
            (UploadHandler)
                event -> {
                  Supplier<Component> outcome = attempt(receiver, event);
                  event
                      .getUI()
                      .accessSynchronously(
                          () -> {
                            outcomes.addComponentAsFirst(outcome.get());
                            stored.run();
                          });
                });
    upload.setUploadButton(new Button(button));
    upload.setDropLabel(new Span("or drop them here"));
    upload.setMaxFileSize(InstanceFiles.MOST_BYTES);
    upload.addFileRejectedListener(
        event ->
            outcomes.addComponentAsFirst(
                refused(event.getFileName(), InstanceFiles.tooLarge().faults())));
    upload.addAllFinishedListener(event -> upload.clearFileList());
    setClassName("stack");
    add(upload, outcomes);
  }

  /** The box for a team's new instances, with the template beside it. */
  public static Component forTeam(Screen screen, UUID teamId, Runnable stored) {
    return Ui.stack(
        new UploadBox(
            "Upload networks",
            (filename, in) -> {
              List<Uploads.FileOutcome> files =
                  screen.services().uploads().create(screen.actor(), teamId, filename, in);
              return () -> outcomes(files);
            },
            stored),
        Ui.box(
            "row byline",
            new Span("Excel, CSV, JSON or GAMS data, or a zip of them."),
            Ui.download("Excel template", Instances::template)));
  }

  private static Supplier<Component> attempt(Receiver receiver, UploadEvent event)
      throws IOException {
    try (InputStream in = event.getInputStream()) {
      return receiver.receive(event.getFileName(), in);
    } catch (InvalidInstanceException e) {
      return () -> refused(event.getFileName(), e.faults());
    } catch (Refusal e) {
      return () -> refused(event.getFileName(), List.of(new Fault("", e.getMessage())));
    }
  }

  static Component refused(String filename, List<Fault> faults) {
    return FaultList.of(
        "bad",
        filename + " was not stored. It has " + Words.count(faults.size(), "fault") + ":",
        faults);
  }

  private static Component outcomes(List<Uploads.FileOutcome> files) {
    return Ui.stack(
        files.stream()
            .map(
                file ->
                    Optional.ofNullable(file.stored())
                        .map(UploadBox::stored)
                        .orElseGet(() -> refused(file.file(), file.faults())))
            .toArray(Component[]::new));
  }

  static Component stored(Uploads.Uploaded uploaded) {
    Div notice =
        Ui.notice(
            "good",
            new Div(
                new Text("Stored "),
                Ui.link(uploaded.name(), Links.instance(uploaded.id())),
                new Text(
                    (uploaded.revision() > 1 ? " as revision " + uploaded.revision() : "")
                        + ": "
                        + uploaded.summary()
                        + ".")));
    return uploaded.warnings().isEmpty()
        ? notice
        : Ui.stack(
            notice,
            FaultList.of("warn", "Worth a look in " + uploaded.name() + ":", uploaded.warnings()));
  }
}
