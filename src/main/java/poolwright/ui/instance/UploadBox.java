package poolwright.ui.instance;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Text;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.checkbox.Checkbox;
import com.vaadin.flow.component.details.Details;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.upload.Upload;
import com.vaadin.flow.server.streams.UploadEvent;
import com.vaadin.flow.server.streams.UploadHandler;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.formats.Books;
import poolwright.formats.InstanceFiles;
import poolwright.formats.Outcome;
import poolwright.insight.change.Differences;
import poolwright.model.Instance;
import poolwright.model.fault.Fault;
import poolwright.model.fault.InvalidInstanceException;
import poolwright.model.text.Words;
import poolwright.server.instances.Imports;
import poolwright.server.instances.Instances;
import poolwright.server.instances.Intake;
import poolwright.server.instances.UploadedBook;
import poolwright.server.instances.Uploads;
import poolwright.server.teams.Actor;
import poolwright.server.web.Refusal;
import poolwright.sheets.question.Choice;
import poolwright.ui.Links;
import poolwright.ui.Screen;
import poolwright.ui.Services;
import poolwright.ui.kit.FaultList;
import poolwright.ui.kit.Ui;
import poolwright.ui.update.ChangeTable;

/**
 * Takes files by drag and drop, and shows the outcome of each. A spreadsheet that needs a look goes
 * to the import screen.
 */
final class UploadBox extends Div {
  private final Div outcomes = Ui.box("stack outcomes");
  private final Checkbox review = new Checkbox("Show how a spreadsheet is read before storing it");
  private final Checkbox together = new Checkbox("Read the files together, as one network");
  private final Services services;
  private final Actor actor;
  private final UUID teamId;
  private final Destination destination;

  /**
   * Of the files that are coming in now: those to be read together, and the import screen of each
   * other, if it has one.
   */
  private final Map<String, byte[]> gathered = new LinkedHashMap<>();

  private final List<Optional<UUID>> round = new ArrayList<>();

  /** Where the files go. */
  interface Destination {

    Imports.Target target(String filename, String name);

    /** Says what came of a file. */
    Component stored(Uploads.Uploaded uploaded);
  }

  UploadBox(Screen screen, UUID teamId, String button, Destination destination) {
    services = screen.services();
    actor = screen.actor();
    this.teamId = teamId;
    this.destination = destination;
    Upload upload =
        new Upload(
            (UploadHandler)
                event -> {
                  Runnable outcome = take(event);
                  event.getUI().accessSynchronously(outcome::run);
                });
    upload.setUploadButton(new Button(button));
    upload.setDropLabel(new Span("or drop them here"));
    upload.setMaxFileSize(InstanceFiles.MAX_BYTES);
    upload.addFileRejectedListener(
        event -> show(refused(event.getFileName(), InstanceFiles.tooLarge().faults())));
    upload.addAllFinishedListener(
        event -> {
          upload.clearFileList();
          endRound();
        });
    setClassName("stack");
    add(upload, new Details("Upload options", Ui.box("form", review, together)), outcomes);
  }

  /** The outcomes, for a place that is wider than the box. */
  Component outcomesApart() {
    return outcomes;
  }

  /** The box for a team's new instances. */
  static UploadBox forTeam(Screen screen, UUID teamId, Runnable stored) {
    Destination destination =
        new Destination() {

          @Override
          public Imports.Target target(String filename, String name) {
            return Imports.Target.newInstance(teamId, name, Uploads.uploadNote(filename));
          }

          @Override
          public Component stored(Uploads.Uploaded uploaded) {
            stored.run();
            return notice(uploaded);
          }
        };
    return new UploadBox(screen, teamId, "Upload files", destination);
  }

  /** Reads without the page's lock, and returns what to do with it. */
  private Runnable take(UploadEvent event) throws IOException {
    String filename = event.getFileName();
    try (InputStream in = event.getInputStream()) {
      return Intake.read(in, bytes -> take(filename, bytes));
    } catch (InvalidInstanceException | Refusal e) {
      return failed(filename, e);
    }
  }

  private Runnable take(String filename, byte[] bytes) {
    if (together.getValue()) {
      return () -> gathered.put(filename, bytes);
    }
    List<Runnable> steps = new ArrayList<>();
    InstanceFiles.members(
        filename,
        bytes,
        (name, content) -> steps.add(guarded(name, () -> read(name, content.get(), false))));
    return () -> steps.forEach(Runnable::run);
  }

  private Runnable guarded(String filename, Supplier<Runnable> step) {
    try {
      return step.get();
    } catch (InvalidInstanceException | Refusal e) {
      return failed(filename, e);
    }
  }

  private Runnable failed(String filename, RuntimeException e) {
    return () -> {
      round.add(Optional.empty());
      show(
          refused(
              filename,
              e instanceof InvalidInstanceException invalid
                  ? invalid.faults()
                  : List.of(new Fault("", String.valueOf(e.getMessage())))));
    };
  }

  private void endRound() {
    if (!gathered.isEmpty()) {
      String first = gathered.keySet().iterator().next();
      guarded(first, () -> read(first, InstanceFiles.limited(Books.packed(gathered)), true)).run();
    }
    Optional<UUID> only = round.size() == 1 ? round.get(0) : Optional.empty();
    gathered.clear();
    round.clear();
    only.ifPresent(this::open);
  }

  private void open(UUID waiting) {
    Optional.ofNullable(findAncestor(Dialog.class)).ifPresent(Dialog::close);
    Ui.go(Links.reading(waiting));
  }

  private Runnable read(String filename, byte[] bytes, boolean joined) {
    UploadedBook file =
        services.uploads().open(actor, teamId, filename, bytes, joined).orElse(null);
    if (file == null) {
      InstanceFiles.Reading reading = InstanceFiles.read(filename, bytes);
      return store(filename, reading, reading.notes(), null);
    }
    Outcome outcome = file.read();
    if (!review.getValue() && !outcome.needsALook()) {
      // What the team has confirmed before needs no remark, unless this file brings its own.
      boolean confirmed =
          file.draft().isPointed()
              || outcome.interpretation().choices().stream()
                  .anyMatch(choice -> choice.basis() == Choice.Basis.MAPPED);
      InstanceFiles.Reading reading = InstanceFiles.of(filename, outcome);
      List<Fault> lasting =
          confirmed
              ? Stream.concat(file.book().notes().stream(), outcome.warnings().stream()).toList()
              : reading.notes();
      return store(filename, new InstanceFiles.Reading(reading.instance(), lasting), lasting, file);
    }
    Imports.Target target = destination.target(filename, "");
    UUID waiting = services.imports().hold(actor, teamId, target.instanceId(), target.base(), file);
    // A slip in our own layout is best mended in the file.
    boolean slips =
        !outcome.isValid()
            && outcome.guess().ownLayout()
            && outcome.interpretation().questions().isEmpty()
            && !review.getValue();
    return () -> {
      round.add(Optional.of(waiting).filter(any -> !slips));
      Component look = Ui.quiet("Open it on the import screen", () -> open(waiting));
      show(
          slips
              ? Ui.box("stack tight", refused(filename, outcome.faults()), Ui.row(look))
              : Ui.notice("warn", Ui.row(new Span(filename + " needs a look."), look)));
    };
  }

  private Runnable store(
      String filename,
      InstanceFiles.Reading reading,
      List<Fault> remarks,
      @Nullable UploadedBook file) {
    Imports.Target target = destination.target(filename, reading.instance().name());
    Function<Imports.Target, Runnable> storing =
        own ->
            guarded(
                filename,
                () -> {
                  Uploads.Uploaded uploaded =
                      services.uploads().store(actor, own, reading, remarks, file);
                  return () -> show(destination.stored(uploaded));
                });
    Optional<Instances.InstanceInfo> namesake =
        target.instanceId() == null
            ? services.imports().namesake(actor, teamId, target.name())
            : Optional.empty();
    Runnable next =
        namesake
            .map(other -> askAbout(other, filename, reading.instance(), target, storing))
            .orElseGet(() -> storing.apply(target));
    return () -> {
      round.add(Optional.empty());
      next.run();
    };
  }

  /**
   * A file that has the name of a network may be its next revision, and would then undo later
   * edits.
   */
  private Runnable askAbout(
      Instances.InstanceInfo other,
      String filename,
      Instance read,
      Imports.Target target,
      Function<Imports.Target, Runnable> storing) {
    Instance latest = services.instances().network(actor, other.id(), other.revision());
    if (latest.equals(read.withName(latest.name()))) {
      return () ->
          show(
              Ui.notice(
                  "good",
                  new Div(
                      new Text(filename + " is the same as "),
                      Ui.link(other.name(), Links.instance(other.id())),
                      new Text(", so nothing was stored."))));
    }
    List<Differences.InputChange> changes = Differences.of(latest, read);
    return () -> {
      Div question = Ui.notice("warn");
      BiFunction<String, Imports.Target, Button> answer =
          (label, own) ->
              Ui.button(
                  label,
                  () -> {
                    question.removeFromParent();
                    storing.apply(own).run();
                  });
      Details undone =
          new Details(
              "As its next revision, it makes "
                  + Words.count(changes.size(), "change")
                  + " to revision "
                  + other.revision(),
              ChangeTable.of(changes));
      undone.setOpened(other.revision() > 1);
      question.add(
          Ui.stack(
              new Span(
                  "There is already a network named "
                      + other.name()
                      + ". What is "
                      + filename
                      + "?"),
              undone,
              Ui.row(
                  answer.apply(
                      "Its next revision",
                      Imports.Target.revisionOf(other, other.revision(), target.note())),
                  answer.apply("A new network", target))));
      show(question);
    };
  }

  private void show(Component outcome) {
    outcomes.addComponentAsFirst(outcome);
  }

  private static Component refused(String filename, List<Fault> faults) {
    return FaultList.of(
        "bad",
        filename + " was not stored. It has " + Words.count(faults.size(), "fault") + ":",
        faults);
  }

  static Component notice(Uploads.Uploaded uploaded) {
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
