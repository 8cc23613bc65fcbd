package poolwright.ui.instance;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.upload.Upload;
import com.vaadin.flow.server.streams.UploadEvent;
import com.vaadin.flow.server.streams.UploadHandler;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import poolwright.formats.InstanceFiles;
import poolwright.formats.table.Mapping;
import poolwright.instances.Instances;
import poolwright.instances.Uploads;
import poolwright.network.Fault;
import poolwright.network.Instance;
import poolwright.network.InvalidInstanceException;
import poolwright.network.Words;
import poolwright.teams.Actor;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.chart.NetworkDrawing;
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

  private final Checkbox review = new Checkbox("Show how a spreadsheet is read before storing it");
  private final Services services;
  private final Actor actor;
  private final UUID teamId;
  private final Receiver receiver;
  private final Runnable stored;

  UploadBox(
      Services services,
      Actor actor,
      UUID teamId,
      String button,
      Receiver receiver,
      Runnable stored) {
    this.services = services;
    this.actor = actor;
    this.teamId = teamId;
    this.receiver = receiver;
    this.stored = stored;
    Upload upload =
        new Upload(
            (UploadHandler)
                event -> {
                  Runnable outcome = take(event);
                  event.getUI().accessSynchronously(outcome::run);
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
    add(upload, review, outcomes);
  }

  /** The box for a team's new instances, with the template beside it. */
  public static Component forTeam(Screen screen, UUID teamId, Runnable stored) {
    return Ui.stack(
        new UploadBox(
            screen.services(),
            screen.actor(),
            teamId,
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

  /** Reads without the page's lock, and returns what to do with it. */
  private Runnable take(UploadEvent event) throws IOException {
    String filename = event.getFileName();
    try (InputStream in = event.getInputStream()) {
      byte[] bytes = InstanceFiles.bytes(in);
      Mapping mapping = services.mappings().get(actor, teamId);
      Function<Mapping, InstanceFiles.Reading> reader =
          answers -> InstanceFiles.read(filename, bytes, answers);
      ImportDialog.Trial trial = ImportDialog.Trial.of(() -> reader.apply(mapping));
      if (trial.interpretation().tables().isEmpty() || !(review.getValue() || trial.needsALook())) {
        return store(filename, bytes);
      }
      return () ->
          new ImportDialog(reader, mapping, trial, UploadBox::preview, false)
              .open(
                  "How " + filename + " is read",
                  answers -> {
                    services.mappings().remember(actor, teamId, answers);
                    store(filename, bytes).run();
                  });
    } catch (InvalidInstanceException e) {
      return show(() -> refused(filename, e.faults()));
    }
  }

  private static Component preview(Instance network) {
    return Ui.stack(
        Ui.text("strong", network.size()),
        network.arcs().size() <= NetworkDrawing.MOST_ARCS
            ? NetworkDrawing.of(network)
            : new Span());
  }

  private Runnable store(String filename, byte[] bytes) {
    try {
      return show(receiver.receive(filename, new ByteArrayInputStream(bytes)));
    } catch (InvalidInstanceException e) {
      return show(() -> refused(filename, e.faults()));
    } catch (Refusal | IOException e) {
      return show(() -> refused(filename, List.of(new Fault("", String.valueOf(e.getMessage())))));
    }
  }

  private Runnable show(Supplier<Component> outcome) {
    return () -> {
      outcomes.addComponentAsFirst(outcome.get());
      stored.run();
    };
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
