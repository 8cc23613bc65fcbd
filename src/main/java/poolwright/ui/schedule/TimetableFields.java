package poolwright.ui.schedule;

import static java.util.Objects.requireNonNullElse;

import com.vaadin.flow.component.HasValue;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.combobox.ComboBox;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import com.vaadin.flow.component.select.Select;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import poolwright.model.text.Words;
import poolwright.server.schedules.Schedules;
import poolwright.server.schedules.Timetable;
import poolwright.server.web.Inputs;
import poolwright.server.web.Refusal;
import poolwright.ui.kit.Form;
import poolwright.ui.kit.Ui;

/** Hourly, daily or weekly from a few fields, or a cron, with the next times previewed. */
final class TimetableFields extends Div {
  private static final DateTimeFormatter PREVIEW =
      DateTimeFormatter.ofPattern("EEE d MMM yyyy, HH:mm (O)", Locale.UK);

  private enum Repeat {
    HOURLY,
    DAILY,
    WEEKLY,
    CRON
  }

  private final Select<Repeat> repeat =
      Ui.select(
          "Repeat",
          List.of(Repeat.values()),
          choice ->
              choice == Repeat.CRON
                  ? "By cron"
                  : Words.capitalised(choice.name().toLowerCase(Locale.ROOT)));
  private final Select<DayOfWeek> day =
      Ui.select(
          "On",
          List.of(DayOfWeek.values()),
          choice -> choice.getDisplayName(TextStyle.FULL, Locale.UK));
  private final TextField time = Form.field("At (24-hour clock)", "06:00");
  private final TextField minute = Form.field("Minutes past the hour", "0");
  private final TextField cron = Form.field("Cron", "0 6 * * 1-5");
  private final ComboBox<String> zone =
      new ComboBox<>("Time zone", new TreeSet<>(ZoneId.getAvailableZoneIds()));
  private final Div preview = Ui.box("preview");

  /** With no zone given, it takes the browser's. */
  TimetableFields(String startingCron, @Nullable String startingZone) {
    setClassName("form");
    cron.setHelperText("Minute, hour, day, month, weekday.");
    cron.setValue(startingCron);
    repeat.setValue(Repeat.CRON);
    Timetable.simple(startingCron)
        .ifPresent(
            simple -> {
              repeat.setValue(
                  simple.hour() == null
                      ? Repeat.HOURLY
                      : simple.day() == null ? Repeat.DAILY : Repeat.WEEKLY);
              minute.setValue(String.valueOf(simple.minute()));
              time.setValue(
                  LocalTime.of(requireNonNullElse(simple.hour(), 6), simple.minute()).toString());
              day.setValue(requireNonNullElse(simple.day(), DayOfWeek.MONDAY));
            });
    zone.setValue(requireNonNullElse(startingZone, "UTC"));
    if (startingZone == null) {
      UI.getCurrent()
          .getPage()
          .retrieveExtendedClientDetails(
              browser ->
                  Optional.ofNullable(browser.getTimeZoneId())
                      .filter(ZoneId.getAvailableZoneIds()::contains)
                      .ifPresent(zone::setValue));
    }
    Stream.of(time, minute, cron).forEach(field -> field.setValueChangeMode(ValueChangeMode.LAZY));
    Stream.<HasValue<?, ?>>of(repeat, day, time, minute, cron, zone)
        .forEach(field -> field.addValueChangeListener(change -> show()));
    add(Ui.row(repeat, day, time, minute, cron), zone, preview);
    show();
  }

  private void show() {
    day.setVisible(repeat.getValue() == Repeat.WEEKLY);
    time.setVisible(repeat.getValue() == Repeat.WEEKLY || repeat.getValue() == Repeat.DAILY);
    minute.setVisible(repeat.getValue() == Repeat.HOURLY);
    cron.setVisible(repeat.getValue() == Repeat.CRON);
    preview.removeAll();
    try {
      List<OffsetDateTime> times = Schedules.preview(cron(), zone());
      preview.add(Ui.text("strong", "Next times"));
      times.stream().limit(3).forEach(next -> preview.add(Ui.hint(PREVIEW.format(next))));
    } catch (Refusal refusal) {
      preview.add(Ui.notice("warn", new Span(refusal.getMessage())));
    }
  }

  String zone() {
    return Inputs.required(zone.getValue(), "time zone");
  }

  String cron() {
    if (repeat.getValue() == Repeat.CRON) {
      return cron.getValue();
    }
    boolean hourly = repeat.getValue() == Repeat.HOURLY;
    Matcher clock =
        Pattern.compile("([01]?\\d|2[0-3])[:.]([0-5]?\\d)")
            .matcher(hourly ? "0:" + minute.getValue().strip() : time.getValue().strip());
    if (!clock.matches()) {
      throw Refusal.invalid(
          hourly
              ? "The minutes run from 0 to 59."
              : "Write the time as hours and minutes, such as 06:30 or 18:00.");
    }
    return Integer.parseInt(clock.group(2))
        + " "
        + (hourly ? "*" : Integer.parseInt(clock.group(1)))
        + " * * "
        + (repeat.getValue() == Repeat.WEEKLY ? day.getValue().getValue() % 7 : "*");
  }
}
